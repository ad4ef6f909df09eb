package dev.domar.benchmarks.mesh;

import dev.domar.benchmarks.Bench;
import dev.domar.benchmarks.Benchmark;
import dev.domar.proto.production.v1.EstimateRequest;
import dev.domar.proto.production.v1.EstimateResponse;
import dev.domar.proto.production.v1.ProductionServiceGrpc;
import dev.domar.runtime.results.Text;
import io.grpc.Channel;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/** 64 clients, each on its own connection, make small calls: for a minute through the gateway, and directly. */
public final class GatewayThroughput implements Benchmark {
    private static final int CLIENTS = 64;
    private static final int WARM_UP_SECONDS = 40;
    private static final int DIRECT_SECONDS = 10;
    private static final int GATEWAY_SECONDS = 60;

    private final EstimateRequest request = Requests.small();

    @Override
    public String name() {
        return "gateway-throughput";
    }

    @Override
    public void run(Bench bench) throws Exception {
        try (LoopbackMesh mesh = new LoopbackMesh(bench)) {
            List<Channel> direct = connections(mesh, "production");
            List<Channel> gateway = connections(mesh, "gateway");
            callsPerSecond(gateway, WARM_UP_SECONDS);
            callsPerSecond(direct, DIRECT_SECONDS);

            // Direct calls are timed on both sides of the minute, so that a drift favours neither.
            double before = callsPerSecond(direct, DIRECT_SECONDS);
            double relayed = callsPerSecond(gateway, GATEWAY_SECONDS);
            double straight = (before + callsPerSecond(direct, DIRECT_SECONDS)) / 2;

            bench.note(CLIENTS + " clients for " + GATEWAY_SECONDS + " s: "
                    + Text.count(Math.round(relayed * GATEWAY_SECONDS)) + " calls through the gateway, and no error");
            bench.atLeast(
                    Text.count(Math.round(relayed)) + " calls a second through the gateway against "
                            + Text.count(Math.round(straight)) + " direct; ratio",
                    relayed / straight,
                    0.5);
        }
    }

    private static List<Channel> connections(LoopbackMesh mesh, String component) {
        return Stream.generate(() -> mesh.connect(component)).limit(CLIENTS).toList();
    }

    /** Any error, or any answer unlike the first, fails the benchmark. */
    private double callsPerSecond(List<Channel> channels, int seconds) throws Exception {
        double expected = estimate(channels.get(0));
        long start = System.nanoTime();
        long end = start + seconds * 1_000_000_000L;
        List<Callable<Long>> clients = channels.stream()
                .<Callable<Long>>map(channel -> () -> callUntil(channel, end, expected))
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
        try {
            long calls = 0;
            for (Future<Long> client : threads.invokeAll(clients)) {
                calls += client.get();
            }
            return calls / ((System.nanoTime() - start) / 1e9);
        } finally {
            threads.shutdownNow();
        }
    }

    private long callUntil(Channel channel, long end, double expected) {
        long calls = 0;
        for (; System.nanoTime() - end < 0; calls++) {
            if (!(Math.abs(estimate(channel) - expected) <= 1e-10)) {
                throw new IllegalStateException("The answer changed under load.");
            }
        }
        return calls;
    }

    private double estimate(Channel channel) {
        EstimateResponse response =
                ProductionServiceGrpc.newBlockingStub(channel).estimate(request);
        return response.getGroups(0).getCoefficients(0).getEstimate();
    }
}
