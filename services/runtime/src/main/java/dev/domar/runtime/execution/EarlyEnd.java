package dev.domar.runtime.execution;

import com.google.protobuf.Message;
import dev.domar.proto.common.v1.ShardResult;
import dev.domar.proto.common.v1.Split;

/** Unwinds an analysis that has computed its shard, or found itself worth splitting. */
final class EarlyEnd extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Reply<?> reply;

    EarlyEnd(ShardResult shard) {
        this(new Reply.Part<>(shard));
    }

    EarlyEnd(Split split) {
        this(new Reply.SplitAdvised<>(split));
    }

    private EarlyEnd(Reply<?> reply) {
        super(null, null, false, false);
        this.reply = reply;
    }

    @SuppressWarnings("unchecked") // neither kind holds a response
    <R extends Message> Reply<R> reply() {
        return (Reply<R>) reply;
    }
}
