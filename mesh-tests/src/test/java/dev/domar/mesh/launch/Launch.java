package dev.domar.mesh.launch;

import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalLong;

/**
 * One server to start. It must share the tests' loopback, since the environment gives every port and address.
 *
 * @param component {@code gateway}, {@code production}, {@code markup}, {@code trade} or {@code dynamics}
 * @param environment all of its settings
 * @param workspace holds every file that the settings name; the server must see it at the same path
 * @param log where its standard output and error are appended
 * @param heapMebibytes its largest heap; running out must end it
 * @param largestFileBytes a limit on any file that it writes, which stands in for a full disk
 */
public record Launch(
        String component,
        Map<String, String> environment,
        Path workspace,
        Path log,
        int heapMebibytes,
        OptionalLong largestFileBytes) {}
