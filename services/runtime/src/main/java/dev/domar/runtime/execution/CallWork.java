package dev.domar.runtime.execution;

import dev.domar.numerics.work.Work;
import dev.domar.proto.common.v1.Progress;
import io.grpc.Context;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Ties a calculation to its gRPC call. */
final class CallWork implements Work {
    private static final long NANOS_BETWEEN_REPORTS = 100_000_000;

    private final Context context;
    private final Consumer<Progress> listener;
    private final Sharding sharding;
    private final AtomicLong lastReport = new AtomicLong(System.nanoTime());

    CallWork(Context context, Consumer<Progress> listener, Sharding sharding) {
        this.context = context;
        this.listener = listener;
        this.sharding = sharding;
    }

    @Override
    public void checkCancelled() {
        if (context.isCancelled()) {
            throw new CancellationException();
        }
    }

    @Override
    public void progress(String stage, long done, long total) {
        long last = lastReport.get();
        long now = System.nanoTime();
        if (now - last >= NANOS_BETWEEN_REPORTS && lastReport.compareAndSet(last, now)) {
            listener.accept(Progress.newBuilder()
                    .setStage(stage)
                    .setDone(done)
                    .setTotal(total)
                    .build());
        }
    }

    @Override
    public double[][] shardable(String stage, int count, IntFunction<double[]> unit) {
        return sharding.units(count, (from, to) -> computeUnits(stage, from, to, unit));
    }
}
