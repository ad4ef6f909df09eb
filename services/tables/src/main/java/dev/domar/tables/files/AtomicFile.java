package dev.domar.tables.files;

import dev.domar.numerics.errors.InputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** Writes a file beside its destination and then renames it, so that nobody ever sees half of one. */
final class AtomicFile {
    private AtomicFile() {}

    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    static void check(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (Files.isDirectory(file) || folder == null || !Files.isDirectory(folder)) {
            throw refusal(file, ". Name a file in a folder that exists.");
        }
        if ((Files.exists(file) && !Files.isWritable(file)) || (!isPipe(file) && !Files.isWritable(folder))) {
            throw refusal(file, ". Check the permissions of the file and its folder.");
        }
    }

    static void write(Path file, Content content) {
        check(file);
        try {
            if (isPipe(file)) {
                try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
                    content.writeTo(out);
                }
            } else {
                replace(Files.exists(file) ? file.toRealPath() : file, content);
            }
        } catch (IOException e) {
            String why = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
            throw refusal(
                    file, (why == null ? "" : " (" + why + ")") + ". Check the folder's permissions and free space.");
        }
    }

    private static void replace(Path file, Content content) throws IOException {
        Path draft = file.resolveSibling(".domar-" + UUID.randomUUID() + ".tmp");
        Thread onInterrupt = new Thread(() -> draft.toFile().delete());
        unlessShuttingDown(() -> Runtime.getRuntime().addShutdownHook(onInterrupt));
        try {
            try (FileChannel channel =
                    FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                keepPermissions(file, draft);
                OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
                content.writeTo(out);
                out.flush();
                channel.force(false);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
            unlessShuttingDown(() -> Runtime.getRuntime().removeShutdownHook(onInterrupt));
        }
    }

    private static void unlessShuttingDown(Runnable changeOfHooks) {
        try {
            changeOfHooks.run();
        } catch (IllegalStateException e) {
            // A draining server still finishes its files.
        }
    }

    // A confidential file must not become readable by being replaced.
    private static void keepPermissions(Path file, Path draft) throws IOException {
        if (Files.exists(file) && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
        }
    }

    private static boolean isPipe(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file);
    }

    private static InputException refusal(Path file, String rest) {
        return new InputException("UNWRITABLE_FILE", "out", "Cannot write '" + file + "'" + rest);
    }
}
