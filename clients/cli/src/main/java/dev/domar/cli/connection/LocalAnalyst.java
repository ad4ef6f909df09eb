package dev.domar.cli.connection;

import com.google.protobuf.Message;
import dev.domar.client.Invocation;
import dev.domar.client.Outcome;
import dev.domar.proto.common.v1.Progress;
import dev.domar.proto.common.v1.Shard;
import dev.domar.proto.common.v1.ShardResult;
import dev.domar.runtime.execution.Backend;
import dev.domar.runtime.execution.DirectBackend;
import dev.domar.runtime.execution.Reply;
import dev.domar.runtime.execution.Task;
import java.util.List;
import java.util.function.Consumer;

/** Runs analyses in this process. */
final class LocalAnalyst implements Analyst {
    private final Backend backend = new DirectBackend(AllServices::offering);

    @Override
    public <Q extends Message, R extends Message> Outcome<R> run(
            Invocation<Q, R> invocation, List<ShardResult> shards, Consumer<Progress> progress) {
        return backend.execute(Task.whole(invocation, progress).merging(shards, ""))
                .outcome();
    }

    @Override
    public ShardResult runShard(Invocation<?, ?> invocation, Shard shard, Consumer<Progress> progress) {
        return ((Reply.Part<?>) backend.execute(Task.whole(invocation, progress).share(shard, "", progress))).shard();
    }

    @Override
    public void close() {}
}
