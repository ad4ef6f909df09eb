package dev.domar.benchmarks.production;

import dev.domar.benchmarks.Bench;
import dev.domar.benchmarks.Benchmark;
import dev.domar.benchmarks.Processes.Run;
import dev.domar.proto.production.v1.Method;
import dev.domar.runtime.results.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** ACF's bootstrap on 100,000 rows beside R prodest: one replicate, and the whole process with 200. */
public final class AcfBootstrap implements Benchmark {
    private static final int PEER_REPLICATES = 4;

    @Override
    public String name() {
        return "acf-bootstrap";
    }

    @Override
    public void run(Bench bench) throws Exception {
        EstimateJob job = EstimateJob.of(EstimateJob.USUAL_ROWS, 1);
        Path file = job.save(bench);
        String rows = Integer.toString(EstimateJob.USUAL_ROWS);
        double replicate = measure(rows, bench);
        double oneCore = bench.inOwnJvm(rows, "-Ddomar.threads=1").seconds();
        double scalar = bench.inOwnJvm(rows, "-Ddomar.vectors=false").seconds();
        bench.note("The vector kernels make a replicate " + Text.fixed(scalar / replicate, 2) + " times as fast");
        Run process = Bench.median(() -> bench.domar("", command(file, "--first-stage-degree", "2")));

        Run one = EstimateJob.prodest(bench, file, "acf", 1, "").orElse(null);
        if (one == null) {
            bench.time("A replicate", replicate);
            bench.time("The whole process", process.seconds());
        } else {
            Run more =
                    EstimateJob.prodest(bench, file, "acf", PEER_REPLICATES, "").orElseThrow();
            double theirs = (more.value("seconds") - one.value("seconds")) / (PEER_REPLICATES - 1);
            bench.compare("A replicate", replicate, "R prodest", theirs, 3000);
            bench.compare("A replicate on one core", oneCore, "R prodest", theirs, 1000);
            double extrapolated = more.seconds() + (EstimateJob.REPLICATES - PEER_REPLICATES) * theirs;
            bench.compare("The whole process", process.seconds(), "R prodest, extrapolated", extrapolated, 600);
            // From its default start prodest stops short of a root, so the answers are compared from the truth.
            Run steered = EstimateJob.prodest(bench, file, "acf", 1, "0.6,0.4").orElseThrow();
            double labour = EstimateJob.coefficient(job.run(EstimateJob.asProdest(Method.METHOD_ACF)), 0);
            bench.agree("Labour, with prodest started at the truth,", labour, steered.value("coefficient1"), 1e-4);
            bench.note("From its default start, prodest gives labour " + Text.fixed(one.value("coefficient1"), 3));
        }
        bench.tenTimes("A replicate", rows, rows + "0");
        Path large = EstimateJob.of(10 * EstimateJob.USUAL_ROWS, 1).save(bench);
        bench.growth("The whole process", process, bench.domar("", command(large, "--first-stage-degree", "2")));
    }

    @Override
    public double measure(String rows, Bench bench) throws Exception {
        return EstimateJob.of(Integer.parseInt(rows), 1).replicateSeconds(Method.METHOD_ACF, bench);
    }

    static Object[] command(Path file, Object... more) {
        String model = "--id firm --time year --output y --free l --state k --proxy m";
        return Stream.of(List.of("estimate", file), List.of(model.split(" ", -1)), List.of(more))
                .flatMap(List::stream)
                .toArray();
    }
}
