package dev.domar.runtime.execution;

import com.google.protobuf.Message;
import dev.domar.client.Invocation;
import dev.domar.client.Outcome;
import dev.domar.runtime.Service;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * Runs analyses on the calling thread, for a process that has one user. Answers and errors are those of a server, but no
 * table is encoded, and a service is loaded only when it is first asked for.
 */
public final class DirectBackend implements Backend {
    private final Function<String, Service> services;
    private final Map<String, AnalysisRunner> runners = new ConcurrentHashMap<>();

    /** {@code services} makes the service that offers a method, given the method's full name. */
    public DirectBackend(Function<String, Service> services) {
        this.services = services;
    }

    /** The analysis works on the task's own arrays, so a caller that will read them again should give a copy. */
    @Override
    public <Q extends Message, R extends Message> Reply<R> execute(Task<Q, R> task) {
        Invocation<Q, R> given = task.invocation();
        try {
            Reply<R> reply = runner(given.method().getFullMethodName())
                    .execute(task.with(new Invocation<>(
                            given.method(), given.request(), given.attachments().handedOver())));
            return reply instanceof Reply.Whole<R> whole
                    ? new Reply.Whole<>(new Outcome<>(
                            whole.result().response(),
                            whole.result().attachments().handedOver()))
                    : reply;
        } catch (RuntimeException | Error e) {
            throw Errors.toStatus(e);
        }
    }

    private AnalysisRunner runner(String method) {
        return runners.computeIfAbsent(
                method,
                name -> new AnalysisRunner(
                        List.of(services.apply(name)), this::onCopies, Verdicts.IGNORED, Duration.ZERO));
    }

    private <Q extends Message, R extends Message> Reply<R> onCopies(Task<Q, R> task) {
        return execute(task.with(task.invocation().onCopies()));
    }
}
