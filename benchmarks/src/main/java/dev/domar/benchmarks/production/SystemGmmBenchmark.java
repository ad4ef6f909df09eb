package dev.domar.benchmarks.production;

import dev.domar.benchmarks.Bench;
import dev.domar.benchmarks.Processes.Run;
import dev.domar.production.sample.FirmEffectsPanel;
import dev.domar.proto.common.v1.Estimate;
import dev.domar.proto.production.v1.EstimateOptions;
import dev.domar.proto.production.v1.Method;

/** Two-step system GMM with all its tests on 20,000 rows beside pydynpd, and on a million rows in 1 GiB. */
public final class SystemGmmBenchmark extends PointEstimateBenchmark {
    @Override
    public String name() {
        return "system-gmm";
    }

    @Override
    Contest contest() {
        return new Contest(
                20_000, "--free l --state k --method blundell-bond --gmm-steps 2", "pydynpd_gmm.py", "pydynpd", 10);
    }

    @Override
    void checkAnswer(EstimateJob job, Run peer, Bench bench) {
        // pydynpd's system leaves out some early equations, so the answers are compared in differences.
        Estimate labour = job.run(model().setDifference(true)).getGroups(0).getParametersList().stream()
                .filter(parameter -> parameter.getTerm().equals("unrestricted: l"))
                .findFirst()
                .orElseThrow();
        bench.agree("Labour in difference GMM", labour.getEstimate(), peer.value("labour"), 1e-7);
        bench.agree("Its corrected error", labour.getStdError(), peer.value("error"), 1e-7);
    }

    @Override
    EstimateJob job(int rows) {
        return new EstimateJob(new FirmEffectsPanel(rows / 10, 10, true).draw(1));
    }

    @Override
    EstimateOptions.Builder model() {
        return EstimateJob.options(Method.METHOD_BLUNDELL_BOND).clearProxy().setGmmSteps(2);
    }
}
