package dev.domar.benchmarks.production;

import dev.domar.benchmarks.Bench;
import dev.domar.benchmarks.Benchmark;
import dev.domar.benchmarks.Processes.Run;
import dev.domar.proto.production.v1.EstimateResponse;
import dev.domar.proto.production.v1.Method;
import java.nio.file.Path;

/** An LP replicate on 100,000 rows beside R prodest. */
public final class LpBootstrap implements Benchmark {
    private static final int PEER_REPLICATES = 9;

    @Override
    public String name() {
        return "lp-bootstrap";
    }

    @Override
    public void run(Bench bench) throws Exception {
        EstimateJob job = EstimateJob.of(EstimateJob.USUAL_ROWS, 1);
        Path file = job.save(bench);
        String rows = Integer.toString(EstimateJob.USUAL_ROWS);
        bench.tenTimes("A replicate", rows, rows + "0");
        double replicate = measure(rows, bench);
        Run one = EstimateJob.prodest(bench, file, "lp", 1, "").orElse(null);
        if (one == null) {
            bench.time("A replicate", replicate);
            return;
        }
        Run more = EstimateJob.prodest(bench, file, "lp", PEER_REPLICATES, "").orElseThrow();
        double theirs = (more.value("seconds") - one.value("seconds")) / (PEER_REPLICATES - 1);
        bench.compare("A replicate", replicate, "R prodest", theirs, 100);
        EstimateResponse ours = job.run(EstimateJob.asProdest(Method.METHOD_LP));
        bench.agree("Labour", EstimateJob.coefficient(ours, 0), one.value("coefficient1"), 1e-9);
        bench.agree("Capital", EstimateJob.coefficient(ours, 1), one.value("coefficient2"), 1e-4);
    }

    @Override
    public double measure(String rows, Bench bench) throws Exception {
        return EstimateJob.of(Integer.parseInt(rows), 1).replicateSeconds(Method.METHOD_LP, bench);
    }
}
