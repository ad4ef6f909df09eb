package dev.domar.cli;

import dev.domar.cli.batch.ShardStatus;
import dev.domar.cli.render.Terminal;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.logging.LogManager;

/** The entry point of {@code domar}. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        // Picocli would search every jar for Groovy, and load converters for types that no flag has.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        if (arguments.length > 1) {
            startLogging();
        }
        PrintWriter out = writer(new StandardOutput());
        PrintWriter err = writer(new FileOutputStream(FileDescriptor.err));
        System.exit(ShardStatus.during(() -> Domar.run(arguments, out, err), System.getenv()));
    }

    // Protocol Buffers will start Java's logging, which opens every jar. Another core can do that meanwhile.
    private static void startLogging() {
        Thread starter = new Thread(LogManager::getLogManager, "domar-start");
        starter.setDaemon(true);
        starter.start();
    }

    private static PrintWriter writer(OutputStream stream) {
        return new PrintWriter(stream, true, Terminal.charset());
    }
}
