package dev.domar.runtime.mesh;

import com.google.protobuf.Message;
import dev.domar.runtime.execution.Backend;
import dev.domar.runtime.execution.Reply;
import dev.domar.runtime.execution.Task;

/** A gateway's backend: the services, with its datasets on the way in and out. */
public record Relay(Backend services, TableHooks hooks) implements Backend {
    @Override
    public <Q extends Message, R extends Message> Reply<R> execute(Task<Q, R> task) {
        Reply<R> reply = services.execute(task.with(hooks.before(task.invocation())));
        return reply instanceof Reply.Whole<R> whole
                ? new Reply.Whole<>(hooks.after(task.invocation(), whole.result()))
                : reply;
    }
}
