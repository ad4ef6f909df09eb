package dev.domar.cli.connection;

import com.google.protobuf.Message;
import dev.domar.client.AnalysisClient;
import dev.domar.client.Invocation;
import dev.domar.client.Outcome;
import dev.domar.proto.common.v1.Progress;
import dev.domar.proto.common.v1.Shard;
import dev.domar.proto.common.v1.ShardResult;
import java.util.List;
import java.util.function.Consumer;

/** Runs analyses on a server. */
record RemoteAnalyst(Connection connection) implements Analyst {
    @Override
    public <Q extends Message, R extends Message> Outcome<R> run(
            Invocation<Q, R> invocation, List<ShardResult> shards, Consumer<Progress> progress) {
        return new AnalysisClient(connection.channel(), progress).merge(invocation, shards);
    }

    @Override
    public ShardResult runShard(Invocation<?, ?> invocation, Shard shard, Consumer<Progress> progress) {
        return new AnalysisClient(connection.channel(), progress).runShard(invocation, shard);
    }

    @Override
    public void close() {
        connection.close();
    }
}
