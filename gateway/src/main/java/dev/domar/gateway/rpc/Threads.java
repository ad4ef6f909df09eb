package dev.domar.gateway.rpc;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.domar.client.Statuses;
import io.grpc.Context;
import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The gateway's pools. */
public final class Threads {
    private Threads() {}

    public static ThreadFactory named(String name) {
        return new ThreadFactoryBuilder()
                .setNameFormat(name + "-%d")
                .setDaemon(true)
                .build();
    }

    /** A pool that refuses a task when all its threads are taken. */
    public static ExecutorService upTo(int most, String name) {
        return new ThreadPoolExecutor(0, most, 1, TimeUnit.MINUTES, new SynchronousQueue<>(), named(name));
    }

    /** What to tell a caller whom a pool refused. */
    public static StatusRuntimeException busy() {
        return Statuses.overloaded(
                "OVERLOADED", "The gateway has too many calls. Try again shortly.", Duration.ofSeconds(1));
    }

    /** Gives the running tasks a moment to clean up, and then interrupts them. */
    public static void stop(ExecutorService pool) {
        pool.shutdown();
        try {
            pool.awaitTermination(2, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        pool.shutdownNow();
    }

    /** Sleeps, unless the work of this thread has been cancelled. */
    public static void pause(Duration time) {
        try {
            if (Context.current().isCancelled()) {
                throw new CancellationException();
            }
            Thread.sleep(time.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
