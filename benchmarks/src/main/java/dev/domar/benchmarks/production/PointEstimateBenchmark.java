package dev.domar.benchmarks.production;

import dev.domar.benchmarks.Bench;
import dev.domar.benchmarks.Benchmark;
import dev.domar.benchmarks.Processes.Run;
import dev.domar.proto.production.v1.EstimateOptions;
import java.nio.file.Path;
import java.util.Optional;

/** One estimate without a bootstrap: beside a peer, as a whole process, and on a million rows in 1 GiB. */
abstract class PointEstimateBenchmark implements Benchmark {
    /** @param flags the model as the command line takes it */
    record Contest(int rows, String flags, String script, String peer, double target) {}

    abstract Contest contest();

    abstract EstimateJob job(int rows);

    abstract EstimateOptions.Builder model();

    abstract void checkAnswer(EstimateJob job, Run peer, Bench bench);

    @Override
    public final void run(Bench bench) throws Exception {
        Contest contest = contest();
        EstimateJob job = job(contest.rows());
        Path file = job.save(bench);
        double seconds = bench.warmSeconds(() -> job.run(model()));
        String command = "estimate " + file + " --id firm --time year --output y " + contest.flags();
        bench.time(
                "The whole process",
                bench.domar("", (Object[]) command.split(" ", -1)).seconds());
        Optional<Run> peer = bench.peer(contest.script(), file);
        if (peer.isEmpty()) {
            bench.time("An estimate", seconds);
        } else {
            bench.compare("An estimate", seconds, contest.peer(), peer.get().value("seconds"), contest.target());
            checkAnswer(job, peer.get(), bench);
        }
        bench.tenTimes("An estimate on 100,000 rows", "100000", "1000000", "-Xmx1g");
    }

    @Override
    public final double measure(String rows, Bench bench) throws Exception {
        EstimateJob job = job(Integer.parseInt(rows));
        return bench.warmSeconds(() -> job.run(model()));
    }
}
