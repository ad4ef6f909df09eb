package dev.domar.benchmarks.production;

import dev.domar.benchmarks.Bench;
import dev.domar.benchmarks.Benchmark;
import dev.domar.benchmarks.Processes.Run;
import dev.domar.proto.production.v1.Method;
import dev.domar.proto.production.v1.Root;
import dev.domar.runtime.results.Text;
import java.util.Comparator;
import java.util.List;

/** ACF's point estimate with its root search on 100,000 rows, beside Python StatsPAI. */
public final class AcfSearch implements Benchmark {
    @Override
    public String name() {
        return "acf-search";
    }

    @Override
    public void run(Bench bench) throws Exception {
        EstimateJob job = EstimateJob.of(EstimateJob.USUAL_ROWS, 1);
        String rows = Integer.toString(EstimateJob.USUAL_ROWS);
        double seconds = measure(rows, bench);
        Run peer = bench.peer("statspai_acf.py", job.save(bench)).orElse(null);
        if (peer == null) {
            bench.time("The point estimate", seconds);
        } else {
            bench.compare("The point estimate", seconds, "StatsPAI", peer.value("seconds"), 20);
            // StatsPAI chooses among the roots by another rule, so its answer is matched to the nearest.
            double labour = peer.value("labour");
            List<Root> roots =
                    job.run(EstimateJob.options(Method.METHOD_ACF)).getGroups(0).getRootsList();
            Root nearest = roots.stream()
                    .min(Comparator.comparingDouble(root -> Math.abs(root.getCoefficients(0) - labour)))
                    .orElseThrow();
            bench.agree("Its root's labour, " + Text.fixed(labour, 3) + ",", nearest.getCoefficients(0), labour, 1e-6);
            bench.agree("Its root's capital", nearest.getCoefficients(1), peer.value("capital"), 1e-6);
        }
        bench.tenTimes("The point estimate", rows, rows + "0");
    }

    @Override
    public double measure(String rows, Bench bench) throws Exception {
        EstimateJob job = EstimateJob.of(Integer.parseInt(rows), 1);
        return bench.warmSeconds(() -> job.run(EstimateJob.options(Method.METHOD_ACF)));
    }
}
