package dev.domar.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs child processes, and measures their time and peak memory. */
public final class Processes {
    private static final int POLL_MILLISECONDS = 20;

    private Processes() {}

    /**
     * A finished process.
     *
     * @param peakMebibytes its largest resident size; 0 where the system does not tell
     */
    public record Run(int status, String output, double seconds, long peakMebibytes) {
        /** The number after a name on a line of the output, such as {@code seconds 1.25}. */
        public double value(String name) {
            return output.lines()
                    .filter(line -> line.startsWith(name + " "))
                    .map(line -> Double.parseDouble(line.substring(name.length())))
                    .findFirst()
                    .orElseThrow(() -> new IllegalStateException("No '" + name + "' in the output:\n" + output));
        }
    }

    /** The benchmark command in a new JVM, with the launcher's collector and any options in DOMAR_JAVA_OPTS. */
    static ProcessBuilder java(List<String> options, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
                "--enable-native-access=ALL-UNNAMED",
                "-XX:+UseParallelGC",
                "-XX:MaxTenuringThreshold=0",
                "-XX:GCTimeRatio=9",
                "-Ddomar.root=" + System.getProperty("domar.root"),
                "-cp",
                System.getProperty("java.class.path")));
        String extra = System.getenv().getOrDefault("DOMAR_JAVA_OPTS", "").strip();
        command.addAll(extra.isEmpty() ? List.of() : List.of(extra.split("\\s+", -1)));
        command.addAll(options);
        command.add(Benchmarks.class.getName());
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command);
    }

    static Run run(ProcessBuilder builder) throws IOException, InterruptedException {
        Path output = Files.createTempFile("domar-benchmark", ".txt");
        try {
            if (!builder.redirectOutput().equals(ProcessBuilder.Redirect.INHERIT)) {
                builder.redirectOutput(output.toFile());
            }
            long start = System.nanoTime();
            Process process = builder.redirectErrorStream(true).start();
            long peak = 0;
            while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                peak = Math.max(peak, peakKibibytes(process.pid()));
            }
            double seconds = (System.nanoTime() - start) / 1e9;
            return new Run(process.exitValue(), Files.readString(output), seconds, peak >> 10);
        } finally {
            Files.delete(output);
        }
    }

    /** The largest resident size of a running process so far; 0 where the system does not tell. */
    public static long peakKibibytes(long pid) {
        try {
            return Files.readAllLines(Path.of("/proc", Long.toString(pid), "status")).stream()
                    .filter(line -> line.startsWith("VmHWM:"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException endedOrNotLinux) {
            return 0;
        }
    }
}
