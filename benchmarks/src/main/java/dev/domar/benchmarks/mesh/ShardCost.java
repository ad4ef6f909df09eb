package dev.domar.benchmarks.mesh;

import dev.domar.benchmarks.Bench;
import dev.domar.benchmarks.Benchmark;
import dev.domar.client.AnalysisClient;
import dev.domar.client.Invocation;
import dev.domar.proto.common.v1.Shard;
import dev.domar.proto.common.v1.ShardResult;
import dev.domar.proto.production.v1.EstimateRequest;
import dev.domar.proto.production.v1.EstimateResponse;
import java.util.List;
import java.util.stream.IntStream;

/** The terms in the time of a bootstrap on many replicas, measured on one replica over loopback. */
public final class ShardCost implements Benchmark {
    private static final int ROWS = 100_000;
    private static final int REPLICATES = 2000;
    private static final int SHARDS = 100;

    @Override
    public String name() {
        return "shard-cost";
    }

    @Override
    public void run(Bench bench) throws Exception {
        Invocation<EstimateRequest, EstimateResponse> bootstrap = Requests.bootstrap(ROWS, REPLICATES);
        try (LoopbackMesh mesh = new LoopbackMesh(bench)) {
            AnalysisClient replica = new AnalysisClient(mesh.connect("production"));
            List<ShardResult> shards = IntStream.range(0, SHARDS)
                    .mapToObj(index -> replica.runShard(bootstrap, shard(index, SHARDS)))
                    .toList();
            bench.agree(
                    "The standard error from " + SHARDS + " shards",
                    standardError(replica.merge(bootstrap, shards).response()),
                    standardError(replica.run(bootstrap).response()),
                    1e-10);

            double few = bench.warmSeconds(() -> replica.runShard(bootstrap, shard(0, SHARDS)));
            double many = bench.warmSeconds(() -> replica.runShard(bootstrap, shard(0, 4)));
            double replicate = (many - few) / (REPLICATES / 4.0 - (double) REPLICATES / SHARDS);
            bench.time("A replicate", replicate);
            bench.time("A shard before its first replicate", few - replicate * REPLICATES / SHARDS);
            bench.time("The merge of " + SHARDS + " shards", bench.warmSeconds(() -> replica.merge(bootstrap, shards)));
            bench.time("Encoding the table for one shard", bench.warmSeconds(() -> encode(bootstrap)));
            bench.note("Its size: " + encode(bootstrap) + " bytes");
        }
    }

    private static Shard shard(int index, int count) {
        return Shard.newBuilder().setIndex(index).setCount(count).build();
    }

    private static double standardError(EstimateResponse response) {
        return response.getGroups(0).getCoefficients(0).getStdError();
    }

    private static long encode(Invocation<?, ?> invocation) {
        long[] bytes = {0};
        invocation.attachments().send(chunk -> bytes[0] += chunk.toByteArray().length);
        return bytes[0];
    }
}
