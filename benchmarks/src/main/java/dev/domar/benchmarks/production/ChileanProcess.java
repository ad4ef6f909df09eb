package dev.domar.benchmarks.production;

import dev.domar.benchmarks.Bench;
import dev.domar.benchmarks.Benchmark;
import dev.domar.benchmarks.Processes.Run;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A small job, where start-up is everything: LP with 20 replicates on 2,544 rows, as whole processes. */
public final class ChileanProcess implements Benchmark {
    private static final int RUNS = 5;
    private static final String FLAGS = "--id id --time year --output log_y --free log_lab1,log_lab2 --state log_k"
            + " --proxy log_materials --method lp --first-stage-degree 2 --bootstrap 20 --format csv";

    @Override
    public String name() {
        return "lp-chile";
    }

    @Override
    public void run(Bench bench) throws Exception {
        Path file = bench.shared("data/panels/chile.csv").orElse(null);
        if (file == null) {
            return;
        }
        Object[] command = Stream.concat(Stream.of("estimate", file), Stream.of(FLAGS.split(" ", -1)))
                .toArray();
        List<Run> ours = new ArrayList<>();
        List<Run> theirs = new ArrayList<>();
        for (int run = 0; run < RUNS; run++) {
            ours.add(bench.domar("", command));
            if (theirs.size() == run) {
                bench.peer(
                                "prodest.R",
                                file,
                                "lp",
                                20,
                                "id",
                                "year",
                                "log_y",
                                "log_lab1,log_lab2",
                                "log_k",
                                "log_materials")
                        .ifPresent(theirs::add);
            }
        }
        if (theirs.isEmpty()) {
            bench.time("The whole process", median(ours).seconds());
            return;
        }
        bench.compare(
                "The whole process",
                median(ours).seconds(),
                "R prodest",
                median(theirs).seconds(),
                1);
        bench.note("Peak memory: " + median(ours).peakMebibytes() + " MiB against "
                + median(theirs).peakMebibytes());
        String capital = median(ours)
                .output()
                .lines()
                .filter(line -> line.startsWith(",log_k,"))
                .findFirst()
                .orElseThrow();
        bench.agree(
                "Capital",
                Double.parseDouble(capital.split(",", -1)[2]),
                median(theirs).value("coefficient3"),
                5e-5);
    }

    private static Run median(List<Run> runs) {
        return runs.stream()
                .sorted(Comparator.comparingDouble(Run::seconds))
                .toList()
                .get(runs.size() / 2);
    }
}
