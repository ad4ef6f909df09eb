package dev.domar.cli.platform;

import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/** Calls that stream their requests and get one response. */
final class Uploads {
    private Uploads() {}

    /** Sends whatever {@code source} hands to its argument, as fast as the server takes it. */
    static <Q, R> R send(BlockingClientCall<Q, R> call, Consumer<Consumer<Q>> source) {
        try {
            source.accept(message -> checked(() -> call.write(message)));
            call.halfClose();
            R response = checked(call::read);
            checked(call::read); // the call's status
            return response;
        } catch (RuntimeException e) {
            call.cancel("The caller gave up.", null);
            throw e;
        }
    }

    private interface Step<T> {
        T run() throws StatusException, InterruptedException;
    }

    private static <T> T checked(Step<T> step) {
        try {
            return step.run();
        } catch (StatusException e) {
            throw e.getStatus().asRuntimeException(e.getTrailers());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
