package dev.domar.benchmarks.production;

import dev.domar.benchmarks.Bench;
import dev.domar.benchmarks.Benchmark;
import dev.domar.benchmarks.Processes.Run;
import dev.domar.proto.production.v1.Form;
import dev.domar.proto.production.v1.Method;

/** Translog ACF for 60 industries in 500,000 rows with 200 replicates each, on one thread and on two. */
public final class TranslogByIndustry implements Benchmark {
    private static final int INDUSTRIES = 60;
    private static final int USUAL_ROWS = 500_000;

    @Override
    public String name() {
        return "acf-translog-by-industry";
    }

    @Override
    public void run(Bench bench) throws Exception {
        String rows = Integer.toString(USUAL_ROWS);
        Run one = bench.inOwnJvm(rows, "-Ddomar.threads=1", "-XX:ParallelGCThreads=1");
        Run two = bench.inOwnJvm(rows, "-Ddomar.threads=2");
        bench.compare("On two cores", two.seconds(), "one", one.seconds(), 1.8);
        bench.growth("The job", two, bench.inOwnJvm(rows + "0", "-Ddomar.threads=2"));
    }

    /** Warms up at the usual size, and then times a larger one just once, because it takes minutes. */
    @Override
    public double measure(String rows, Bench bench) throws Exception {
        var options = EstimateJob.options(Method.METHOD_ACF)
                .setForm(Form.FORM_TRANSLOG)
                .setBy("industry")
                .setBootstrap(EstimateJob.REPLICATES);
        EstimateJob usual = EstimateJob.of(USUAL_ROWS, INDUSTRIES);
        bench.agree("The number of industries estimated", usual.run(options).getGroupsCount(), INDUSTRIES, 0);
        if (Integer.parseInt(rows) == USUAL_ROWS) {
            return bench.medianSeconds(() -> usual.run(options));
        }
        EstimateJob large = EstimateJob.of(Integer.parseInt(rows), INDUSTRIES);
        long start = System.nanoTime();
        large.run(options);
        return (System.nanoTime() - start) / 1e9;
    }
}
