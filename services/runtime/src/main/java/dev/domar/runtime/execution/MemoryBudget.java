package dev.domar.runtime.execution;

/** The heap that the calls in one process may count on, all together. */
public final class MemoryBudget {
    // A call may always take this much, so that small calls pass beside a huge one. The number of calls bounds the sum.
    private static final long ALLOWANCE = 256 << 10;
    private static final int NEGLIGIBLE_SHARE = 16;

    private final long capacity;
    private long reserved;

    public MemoryBudget(long capacity) {
        this.capacity = capacity;
    }

    public long capacity() {
        return capacity;
    }

    public synchronized long reserved() {
        return reserved;
    }

    /** Raises one call's share. A call nearly alone may pass the capacity, since waiting would never make it fit. */
    synchronized boolean grow(long from, long to) {
        long others = reserved - from;
        if (others + to > capacity && to > ALLOWANCE && others > capacity / NEGLIGIBLE_SHARE) {
            return false;
        }
        reserved = others + to;
        return true;
    }

    synchronized void release(long bytes) {
        reserved -= bytes;
    }
}
