package dev.domar.gateway.rpc;

import com.google.rpc.Code;
import dev.domar.client.Statuses;
import dev.domar.numerics.errors.InputException;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The server's side of one call, for a thread that blocks. Messages move only as fast as both ends take them. */
public final class Exchange<Q, R> {
    // A peer that falls silent must not hold memory and a thread for ever.
    private static final Duration LONGEST_SILENCE = Duration.ofMinutes(2);

    private final ServerCall<Q, R> call;
    private @Nullable Q arrived;
    private boolean ended;
    private boolean cancelled;
    private boolean headersSent;

    Exchange(ServerCall<Q, R> call) {
        this.call = call;
    }

    /** The next message; empty once the caller has closed its side. Throws if it went away instead. */
    public Optional<Q> next() {
        call.request(1);
        synchronized (this) {
            await(() -> arrived != null || ended);
            Optional<Q> message = Optional.ofNullable(arrived);
            arrived = null;
            return message;
        }
    }

    /** The request of a method that takes just one. */
    public Q only() {
        Optional<Q> request = next();
        if (request.isEmpty() || next().isPresent()) {
            throw new InputException("MALFORMED_STREAM", "request", "This method takes one request. Send just one.");
        }
        return request.get();
    }

    public void send(R message) {
        if (!headersSent) {
            headersSent = true;
            call.sendHeaders(new Metadata());
        }
        if (!call.getMethodDescriptor().getType().serverSendsOneMessage()) {
            await(call::isReady);
        }
        call.sendMessage(message);
    }

    ServerCall.Listener<Q> listener() {
        return new ServerCall.Listener<>() {
            @Override
            public void onMessage(Q message) {
                signal(() -> arrived = message);
            }

            @Override
            public void onHalfClose() {
                signal(() -> ended = true);
            }

            @Override
            public void onCancel() {
                signal(() -> cancelled = true);
            }

            @Override
            public void onReady() {
                signal(() -> {});
            }
        };
    }

    private synchronized void signal(Runnable change) {
        change.run();
        notifyAll();
    }

    private synchronized void await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + LONGEST_SILENCE.toNanos();
        try {
            while (!cancelled && !condition.getAsBoolean()) {
                long left = deadline - System.nanoTime();
                if (left <= 0) {
                    throw Statuses.of(Code.DEADLINE_EXCEEDED, "STALLED", "Nothing moved for two minutes. Try again.");
                }
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        if (cancelled) {
            throw new CancellationException();
        }
    }
}
