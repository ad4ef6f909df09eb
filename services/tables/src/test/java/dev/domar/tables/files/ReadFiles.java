package dev.domar.tables.files;

import dev.domar.numerics.errors.DomarException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Locale;

/** A program, so that a test can read files in a JVM of its own. */
final class ReadFiles {
    private ReadFiles() {}

    /** Prints a line for each file: its name, the thread's CPU seconds, and the outcome. */
    public static void main(String[] paths) {
        var clock = ManagementFactory.getThreadMXBean();
        for (String path : paths) {
            long start = clock.getCurrentThreadCpuTime();
            String outcome;
            try {
                outcome = "read " + TableFiles.read(Path.of(path)).rows() + " rows";
            } catch (DomarException e) {
                outcome = e.getMessage();
            }
            System.out.printf(
                    Locale.ROOT,
                    "%s %.1f %s%n",
                    Path.of(path).getFileName(),
                    (clock.getCurrentThreadCpuTime() - start) / 1e9,
                    outcome);
        }
    }
}
