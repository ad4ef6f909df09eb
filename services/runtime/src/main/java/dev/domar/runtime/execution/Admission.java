package dev.domar.runtime.execution;

import dev.domar.client.Statuses;
import io.grpc.Context;
import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** Lets so many calls run and so many wait, first come first served, and refuses the rest at once. */
public final class Admission {
    /** The reason of a refusal that a later try may escape. */
    public static final String OVERLOADED = "OVERLOADED";

    static final Context.Key<Ticket> TICKET = Context.key("domar-ticket");

    private static final long SHORTEST_HINT_MILLIS = 100;
    private static final long LONGEST_HINT_MILLIS = 10_000;
    private static final double SMOOTHING = 0.1;

    private final String name;
    private final int slots;
    private final int places;
    private final MemoryBudget memory;
    private final Map<Ticket, Runnable> waiting = new LinkedHashMap<>();
    private final LongAdder refusedForQueue = new LongAdder();
    private final LongAdder refusedForMemory = new LongAdder();
    private int running;
    private volatile double typicalMillis = 1000;

    /** {@code name} is the server's, for messages; {@code slots} calls run at once, and {@code places} more wait. */
    public Admission(String name, int slots, int places, MemoryBudget memory) {
        this.name = name;
        this.slots = slots;
        this.places = places;
        this.memory = memory;
    }

    /** Never queues or refuses, short of a single call that exceeds the heap. */
    public static Admission unlimited() {
        return new Admission("local", Integer.MAX_VALUE, 0, new MemoryBudget(Long.MAX_VALUE));
    }

    /** The ticket of the analysis that this thread serves; outside one, a ticket that holds nobody back. */
    public static Ticket current() {
        Ticket ticket = TICKET.get();
        return ticket == null ? unlimited().enter() : ticket;
    }

    /** A slot now, or a refusal. */
    public synchronized Ticket enter() {
        if (running >= slots) {
            throw full();
        }
        running++;
        return new Ticket(this);
    }

    public synchronized int running() {
        return running;
    }

    public synchronized int waiting() {
        return waiting.size();
    }

    public int slots() {
        return slots;
    }

    public int places() {
        return places;
    }

    public long refusedForQueue() {
        return refusedForQueue.sum();
    }

    public long refusedForMemory() {
        return refusedForMemory.sum();
    }

    /** Takes a slot and returns true, or else a place in the queue, from which {@code onTurn} is called later. */
    synchronized boolean join(Ticket ticket, Runnable onTurn) {
        if (running < slots) {
            running++;
            return true;
        }
        if (waiting.size() >= places) {
            throw full();
        }
        waiting.put(ticket, onTurn);
        return false;
    }

    void grow(long from, long to) {
        if (!memory.grow(from, to)) {
            refusedForMemory.increment();
            throw overloaded("has no memory free for this request while others run");
        }
    }

    void leave(Ticket ticket, long bytes, long nanosHeld) {
        memory.release(bytes);
        Runnable next = vacate(ticket, nanosHeld);
        if (next != null) {
            next.run();
        }
    }

    private synchronized @Nullable Runnable vacate(Ticket ticket, long nanosHeld) {
        if (waiting.remove(ticket) != null) {
            return null;
        }
        typicalMillis = (1 - SMOOTHING) * typicalMillis + SMOOTHING * nanosHeld / 1e6;
        Iterator<Runnable> queue = waiting.values().iterator();
        if (!queue.hasNext()) {
            running--;
            return null;
        }
        Runnable next = queue.next();
        queue.remove();
        return next;
    }

    private StatusRuntimeException full() {
        refusedForQueue.increment();
        return overloaded("has a full queue");
    }

    // The hint is about the time that a call now takes, spread out so that the refused do not all return together.
    private StatusRuntimeException overloaded(String cause) {
        double millis = Math.max(SHORTEST_HINT_MILLIS, Math.min(LONGEST_HINT_MILLIS, typicalMillis));
        return Statuses.overloaded(
                OVERLOADED,
                "The " + name + " server " + cause + ". Try again shortly, submit a job, or add replicas.",
                Duration.ofMillis((long) (millis * ThreadLocalRandom.current().nextDouble(1, 1.5))));
    }
}
