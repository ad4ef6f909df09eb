package dev.domar.benchmarks.production;

import dev.domar.benchmarks.Bench;
import dev.domar.benchmarks.Benchmark;
import dev.domar.proto.production.v1.Form;
import dev.domar.proto.production.v1.Method;

/** Translog ACF for 60 industries in 500,000 rows with 200 replicates each, on one thread and on two. */
public final class TranslogByIndustry implements Benchmark {
    private static final int INDUSTRIES = 60;

    @Override
    public String name() {
        return "acf-translog-by-industry";
    }

    @Override
    public void run(Bench bench) throws Exception {
        double one = bench.inOwnJvm("500000", "-Ddomar.threads=1", "-XX:ParallelGCThreads=1")
                .seconds();
        double two = bench.inOwnJvm("500000", "-Ddomar.threads=2").seconds();
        bench.compare("On two cores", two, "one", one, 1.8);
    }

    @Override
    public double measure(String rows, Bench bench) {
        EstimateJob job = EstimateJob.of(Integer.parseInt(rows), INDUSTRIES);
        var options = EstimateJob.options(Method.METHOD_ACF)
                .setForm(Form.FORM_TRANSLOG)
                .setBy("industry");
        job.run(options.setBootstrap(EstimateJob.REPLICATES / 5));
        long start = System.nanoTime();
        int groups = job.run(options.setBootstrap(EstimateJob.REPLICATES)).getGroupsCount();
        double seconds = (System.nanoTime() - start) / 1e9;
        bench.agree("The number of industries estimated", groups, INDUSTRIES, 0);
        return seconds;
    }
}
