package dev.domar.runtime.mesh;

import com.google.protobuf.Message;
import dev.domar.client.Invocation;
import dev.domar.client.Outcome;

/** What a gateway does to the tables of a call that it relays. Both steps may block, and run in the call's context. */
public interface TableHooks {
    /** Turns the datasets that the request names into attachments. */
    <Q extends Message, R extends Message> Invocation<Q, R> before(Invocation<Q, R> invocation);

    /** Stores the tables that the caller asked to keep; {@code original} is what {@link #before} was given. */
    <Q extends Message, R extends Message> Outcome<R> after(Invocation<Q, R> original, Outcome<R> outcome);
}
