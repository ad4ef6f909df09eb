package dev.domar.benchmarks.production;

import dev.domar.benchmarks.Bench;
import dev.domar.benchmarks.Processes.Run;
import dev.domar.production.sample.GrossOutputPanel;
import dev.domar.proto.production.v1.EstimateOptions;
import dev.domar.proto.production.v1.Method;

/** Gandhi, Navarro and Rivers' point estimate on 10,000 rows beside R gnrprod, and on a million rows in 1 GiB. */
public final class GrossOutputBenchmark extends PointEstimateBenchmark {
    @Override
    public String name() {
        return "gnr";
    }

    @Override
    Contest contest() {
        return new Contest(
                10_000,
                "--free m --state l,k --proxy m --method gnr --share share --bootstrap 0",
                "gnrprod.R",
                "R gnrprod",
                50);
    }

    @Override
    void checkAnswer(EstimateJob job, Run peer, Bench bench) {
        // Only gnrprod's first stage is exact.
        double materials = job.run(model()).getGroups(0).getElasticities(0).getEstimate();
        bench.agree("The elasticity of materials", materials, peer.value("m"), 1e-6);
    }

    @Override
    EstimateJob job(int rows) {
        return new EstimateJob(new GrossOutputPanel(rows / 10, 10, 1).draw(1));
    }

    @Override
    EstimateOptions.Builder model() {
        return EstimateJob.options(Method.METHOD_GNR)
                .setFree(0, "m")
                .setState(0, "l")
                .addState("k")
                .setShare("share");
    }
}
