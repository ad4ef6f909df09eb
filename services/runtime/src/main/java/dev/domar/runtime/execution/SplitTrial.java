package dev.domar.runtime.execution;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;

/**
 * Times the first units of an analysis, to tell whether shards would finish sooner. No model has to estimate its cost.
 *
 * <p>A split wastes the trial, and repeats the work before the units twice: in the shards and in the merge. So the
 * trial lasts at least as long as that work, and gives up only if the units are on course for six trials or more, which
 * is where two replicas break even.
 */
final class SplitTrial {
    private static final int BREAK_EVEN = 6;

    private final int count;
    private final long verdictAt;
    private final AtomicInteger done = new AtomicInteger();
    private volatile boolean gaveUp;

    SplitTrial(int count, long nanosBeforeUnits, Duration shortest) {
        this.count = count;
        this.verdictAt = System.nanoTime() + Math.max(shortest.toNanos(), nanosBeforeUnits);
    }

    IntFunction<double[]> counting(IntFunction<double[]> unit) {
        return index -> {
            double[] numbers = unit.apply(index);
            done.incrementAndGet();
            return numbers;
        };
    }

    boolean isTooSlow() {
        if (!gaveUp && (long) done.get() * BREAK_EVEN < count && System.nanoTime() - verdictAt >= 0) {
            gaveUp = true;
        }
        return gaveUp;
    }

    boolean gaveUp() {
        return gaveUp;
    }
}
