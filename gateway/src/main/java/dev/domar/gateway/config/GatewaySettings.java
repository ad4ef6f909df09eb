package dev.domar.gateway.config;

import dev.domar.runtime.server.Settings;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Optional;

/** A server's settings, with the secrets and folders that only a gateway has. */
public final class GatewaySettings {
    private final Settings settings;

    public GatewaySettings(Settings settings) {
        this.settings = settings;
    }

    public Optional<String> text(String key) {
        return settings.optional(key);
    }

    /** Whether a secret is given, by value or by file. */
    public boolean isSet(String key) {
        return text(key).isPresent() || text(key + "-file").isPresent();
    }

    /** The value of {@code key}, or the content, as it is now, of the file that {@code key-file} names. */
    public Optional<String> secret(String key) {
        Optional<String> file = text(key + "-file");
        if (file.isEmpty()) {
            return text(key);
        }
        if (text(key).isPresent()) {
            throw Settings.invalid(key, "is given both as a value and as a file. Give one");
        }
        try {
            return Optional.of(
                    Files.readString(Path.of(file.get())).replace("\uFEFF", "").strip());
        } catch (IOException e) {
            throw Settings.invalid(key + "-file", "must name a text file that can be read");
        }
    }

    public boolean flag(String key) {
        return settings.flag(key);
    }

    public int integer(String key, int standard, int least, int most) {
        return settings.integer(key, standard, least, most);
    }

    /** A count, or a size such as {@code 2GiB}. */
    public long positive(String key, long standard) {
        long value = settings.bytes(key, standard);
        if (value <= 0) {
            throw Settings.invalid(key, "must be more than 0");
        }
        return value;
    }

    public Duration duration(String key, Duration standard) {
        Duration value = settings.duration(key, standard);
        if (value.isNegative() || value.isZero()) {
            throw Settings.invalid(key, "must be more than 0");
        }
        return value;
    }

    /** The folder of the embedded database, the scratch files and, by default, the datasets. */
    public Path home() {
        return folder("domar.home", Path.of(System.getProperty("user.home"), ".domar"));
    }

    /** A folder, made if need be so that only its owner can look inside. */
    public Path folder(String key, Path standard) {
        Path folder = text(key).map(Path::of).orElse(standard).toAbsolutePath();
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
                if (FileSystems.getDefault().supportedFileAttributeViews().contains("posix")) {
                    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
                }
            }
            return folder;
        } catch (IOException e) {
            throw Settings.invalid(key, "must be a folder that can be written to, and '" + folder + "' is not");
        }
    }
}
