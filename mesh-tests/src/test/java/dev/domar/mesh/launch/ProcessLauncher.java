package dev.domar.mesh.launch;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Starts each server as a JVM of its own, from this build's classes. */
public class ProcessLauncher implements Launcher {
    private static final Map<String, String> MAIN_CLASSES = Map.of(
            "gateway", "dev.domar.gateway.GatewayServer",
            "production", "dev.domar.production.ProductionServer",
            "markup", "dev.domar.markup.MarkupServer",
            "trade", "dev.domar.trade.TradeServer",
            "dynamics", "dev.domar.dynamics.DynamicsServer");
    private static final int ULIMIT_BLOCK_BYTES = 1024;

    @Override
    public Running start(Launch launch) throws IOException {
        List<String> command = new ArrayList<>();
        launch.largestFileBytes()
                .ifPresent(bytes -> command.addAll(
                        List.of("bash", "-c", "ulimit -f " + bytes / ULIMIT_BLOCK_BYTES + " && exec \"$@\"", "bash")));
        command.addAll(command(launch));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(launch.workspace().toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(launch.log().toFile()));
        builder.environment().keySet().removeIf(name -> name.startsWith("DOMAR_"));
        builder.environment().putAll(launch.environment());
        return new Child(builder.start());
    }

    /** The server's command line. The quick compiler alone halves the time that seven JVMs take to start. */
    protected List<String> command(Launch launch) {
        return List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + launch.heapMebibytes() + "m",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath(launch.component()),
                MAIN_CLASSES.get(launch.component()));
    }

    // Without the other components' classes, so that each is shown to run alone.
    private static String classPath(String component) {
        String others = MAIN_CLASSES.keySet().stream()
                .filter(name -> !name.equals(component))
                .collect(Collectors.joining("|"));
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> !entry.isEmpty() && !entry.matches(".*/(" + others + "|mesh-tests)/target/[^/]+"))
                .collect(Collectors.joining(File.pathSeparator));
    }

    private record Child(Process process) implements Running {
        @Override
        public boolean isAlive() {
            return process.isAlive();
        }

        @Override
        public void terminate() {
            process.destroy();
        }

        @Override
        public void kill() {
            process.destroyForcibly().onExit().join();
        }
    }
}
