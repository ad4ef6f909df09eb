package dev.domar.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Standard output, which ends the process quietly when a reader such as {@code head} has had enough. */
final class StandardOutput extends OutputStream {
    /** What a shell reports for a tool that SIGPIPE ended. Java ignores that signal. */
    private static final int BROKEN_PIPE = 141;

    private static final int FILE_TYPE_BITS = 0xF000;
    private static final int FIFO = 0x1000;

    private final OutputStream out = new FileOutputStream(FileDescriptor.out);

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value});
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            if (isPipe()) {
                System.exit(BROKEN_PIPE);
            }
            throw e;
        }
    }

    // The exception's text would tell too, but it is in the user's language.
    private static boolean isPipe() {
        try {
            return ((int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE_BITS) == FIFO;
        } catch (IOException | UnsupportedOperationException notUnix) {
            return false;
        }
    }
}
