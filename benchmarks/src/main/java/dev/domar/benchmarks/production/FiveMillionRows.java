package dev.domar.benchmarks.production;

import dev.domar.benchmarks.Bench;
import dev.domar.benchmarks.Benchmark;
import dev.domar.benchmarks.Processes.Run;
import dev.domar.tables.Table;
import java.nio.file.Path;

/** ACF with 200 replicates on five million rows of eight columns, from the file to per-row results, in a 2 GiB heap. */
public final class FiveMillionRows implements Benchmark {
    @Override
    public String name() {
        return "acf-five-million";
    }

    @Override
    public void run(Bench bench) throws Exception {
        Table panel = EstimateJob.of(5_000_000, 1).table();
        Path file = new EstimateJob(new Table("", panel.columns().subList(0, 8))).save(bench);
        Run run = bench.domar("-Xmx2g", AcfBootstrap.command(file, "--out", bench.scratch("rows.csv")));
        bench.time("The whole process, with a peak of " + run.peakMebibytes() + " MiB resident", run.seconds());
    }
}
