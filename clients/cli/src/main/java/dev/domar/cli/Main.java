package dev.domar.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** The entry point of {@code domar}. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.exit(
                Domar.run(arguments, writer(new StandardOutput()), writer(new FileOutputStream(FileDescriptor.err))));
    }

    private static PrintWriter writer(OutputStream stream) {
        return new PrintWriter(stream, true, StandardCharsets.UTF_8);
    }
}
