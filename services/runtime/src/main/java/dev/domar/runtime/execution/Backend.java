package dev.domar.runtime.execution;

import com.google.protobuf.Message;

/** Whatever gets analyses done: the models in this process, or the replicas of other services. */
public interface Backend {
    /** Blocks until the task ends, or the current gRPC context is cancelled. */
    <Q extends Message, R extends Message> Reply<R> execute(Task<Q, R> task);
}
