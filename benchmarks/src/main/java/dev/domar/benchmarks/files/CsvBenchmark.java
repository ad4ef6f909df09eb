package dev.domar.benchmarks.files;

import dev.domar.benchmarks.Bench;
import dev.domar.benchmarks.Benchmark;
import dev.domar.tables.Column;
import dev.domar.tables.NumberColumn;
import dev.domar.tables.Table;
import dev.domar.tables.files.TableFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Reads five million rows of seven numeric columns beside pandas, with numbers of seven digits and of all seventeen. */
public final class CsvBenchmark implements Benchmark {
    private static final int ROWS = 5_000_000;
    private static final int YEARS = 10;
    private static final int SMALL_ROWS = 2500;
    private static final String SMALL = "small.csv";
    private static final String ROUNDED = "rounded.csv";

    @Override
    public String name() {
        return "read-csv";
    }

    @Override
    public void run(Bench bench) throws Exception {
        compare("5,000,000 rows with 7 digits", bench.scratch(ROUNDED), true, bench);
        compare("5,000,000 rows with 17 digits", bench.scratch("exact.csv"), false, bench);
        bench.note("Peak memory of a process that reads it in a 600 MiB heap: "
                + bench.inOwnJvm(ROUNDED, "-Xmx600m").peakMebibytes() + " MiB");
        TableFiles.write(panel(SMALL_ROWS, true), bench.scratch(SMALL));
        bench.time("2,500 rows in a cold JVM", bench.inOwnJvm(SMALL).seconds());
    }

    @Override
    public double measure(String variant, Bench bench) {
        long start = System.nanoTime();
        TableFiles.read(bench.scratch(variant));
        return (System.nanoTime() - start) / 1e9;
    }

    private static void compare(String what, Path file, boolean rounded, Bench bench) throws Exception {
        bench.time("Writing " + what, secondsToWrite(panel(ROWS, rounded), file));
        double seconds = bench.warmSeconds(() -> TableFiles.read(file));
        double mean =
                Arrays.stream(TableFiles.read(file).numbers("y", "y")).average().orElseThrow();
        bench.peer("pandas_read_csv.py", file)
                .ifPresentOrElse(
                        pandas -> {
                            bench.agree("The mean of y", mean, pandas.value("mean"), 1e-10);
                            bench.compare("Reading " + what, seconds, "pandas", pandas.value("seconds"), 1);
                        },
                        () -> bench.time("Reading " + what, seconds));
    }

    private static double secondsToWrite(Table table, Path file) {
        long start = System.nanoTime();
        TableFiles.write(table, file);
        return (System.nanoTime() - start) / 1e9;
    }

    private static Table panel(int rows, boolean rounded) {
        SplittableRandom random = new SplittableRandom(1);
        List<Column> columns = new ArrayList<>();
        columns.add(new NumberColumn(
                "firm",
                IntStream.range(0, rows)
                        .map(row -> row / YEARS)
                        .asDoubleStream()
                        .toArray()));
        columns.add(new NumberColumn(
                "year",
                IntStream.range(0, rows).mapToDouble(row -> 2000 + row % YEARS).toArray()));
        for (String name : List.of("y", "l", "k", "m", "i")) {
            columns.add(new NumberColumn(
                    name,
                    random.doubles(rows, 5, 20)
                            .map(value -> rounded ? Math.rint(1e5 * value) / 1e5 : value)
                            .toArray()));
        }
        return new Table("", columns);
    }
}
