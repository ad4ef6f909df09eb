package dev.domar.cli.connection;

import com.google.protobuf.Message;
import dev.domar.client.Invocation;
import dev.domar.client.Outcome;
import dev.domar.proto.common.v1.Progress;
import dev.domar.proto.common.v1.Shard;
import dev.domar.proto.common.v1.ShardResult;
import java.util.List;
import java.util.function.Consumer;

/** Runs a command's analyses, in this process or on a server. Either way, a failure is a gRPC status. */
public interface Analyst extends AutoCloseable {
    /** One that works in this process. */
    static Analyst local() {
        return new LocalAnalyst();
    }

    /** Runs a whole analysis, or finishes one from all of its shards. */
    <Q extends Message, R extends Message> Outcome<R> run(
            Invocation<Q, R> invocation, List<ShardResult> shards, Consumer<Progress> progress);

    ShardResult runShard(Invocation<?, ?> invocation, Shard shard, Consumer<Progress> progress);

    @Override
    void close();
}
