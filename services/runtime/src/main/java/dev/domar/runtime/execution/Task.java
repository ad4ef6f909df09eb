package dev.domar.runtime.execution;

import com.google.protobuf.Message;
import dev.domar.client.Invocation;
import dev.domar.proto.common.v1.Progress;
import dev.domar.proto.common.v1.RunStart;
import dev.domar.proto.common.v1.Shard;
import dev.domar.proto.common.v1.ShardResult;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An analysis to run, whole or in part. The components follow {@code RunStart}.
 *
 * @param shard the one share to compute, if not all
 * @param finished the shards to merge, if any
 */
public record Task<Q extends Message, R extends Message>(
        Invocation<Q, R> invocation,
        Consumer<Progress> progress,
        @Nullable Shard shard,
        List<ShardResult> finished,
        boolean maySplit,
        String fingerprint) {

    public static <Q extends Message, R extends Message> Task<Q, R> whole(
            Invocation<Q, R> invocation, Consumer<Progress> progress) {
        return new Task<>(invocation, progress, null, List.of(), false, "");
    }

    public boolean isWhole() {
        return shard == null && finished.isEmpty();
    }

    public Task<Q, R> with(Invocation<Q, R> other) {
        return new Task<>(other, progress, shard, finished, maySplit, fingerprint);
    }

    public Task<Q, R> allowingSplit(boolean allowed) {
        return new Task<>(invocation, progress, shard, finished, allowed, fingerprint);
    }

    public Task<Q, R> share(Shard which, String print, Consumer<Progress> listener) {
        return new Task<>(invocation, listener, which, List.of(), false, print);
    }

    public Task<Q, R> merging(List<ShardResult> shards, String print) {
        return new Task<>(invocation, progress, null, shards, false, print);
    }

    public RunStart start() {
        RunStart.Builder start =
                invocation.start().toBuilder().setMaySplit(maySplit).setFingerprint(fingerprint);
        return (shard == null ? start : start.setShard(shard)).build();
    }
}
