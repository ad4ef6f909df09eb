package dev.domar.gateway.rpc;

import dev.domar.runtime.execution.Errors;
import io.grpc.Context;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import java.util.function.Function;

/** Makes gRPC methods of blocking functions. Each call has a thread, in the call's context. */
public final class Handlers implements AutoCloseable {
    private static final int MOST_CALLS = 1_024;

    private final ExecutorService threads = Threads.upTo(MOST_CALLS, "domar-call");

    public <Q, R> ServerCallHandler<Q, R> unary(Function<Q, R> body) {
        return streaming(exchange -> exchange.send(body.apply(exchange.only())));
    }

    public <Q, R> ServerCallHandler<Q, R> streaming(Consumer<Exchange<Q, R>> body) {
        return (call, headers) -> {
            Exchange<Q, R> exchange = new Exchange<>(call);
            try {
                threads.execute(Context.current().wrap(() -> answer(call, () -> body.accept(exchange))));
            } catch (RejectedExecutionException e) {
                fail(call, Threads.busy());
            }
            return exchange.listener();
        };
    }

    @Override
    public void close() {
        Threads.stop(threads);
    }

    private static void answer(ServerCall<?, ?> call, Runnable body) {
        try {
            body.run();
        } catch (RuntimeException | Error e) {
            fail(call, Errors.toStatus(e));
            return;
        }
        call.close(Status.OK, new Metadata());
    }

    private static void fail(ServerCall<?, ?> call, StatusRuntimeException error) {
        call.close(error.getStatus(), Objects.requireNonNullElseGet(error.getTrailers(), Metadata::new));
    }
}
