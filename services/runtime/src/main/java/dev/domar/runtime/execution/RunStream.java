package dev.domar.runtime.execution;

import com.google.protobuf.Any;
import com.google.protobuf.Message;
import dev.domar.client.Attachments;
import dev.domar.client.Envelope;
import dev.domar.numerics.errors.InputException;
import dev.domar.proto.common.v1.Progress;
import dev.domar.proto.common.v1.RunRequest;
import dev.domar.proto.common.v1.RunResponse;
import dev.domar.proto.common.v1.RunStart;
import dev.domar.proto.common.v1.ShardResult;
import dev.domar.runtime.Analysis;
import io.grpc.Context;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** The server's side of one {@code AnalysisService.Run} call. */
final class RunStream implements StreamObserver<RunRequest> {
    private final AnalysisRunner runner;
    private final ServerCallStreamObserver<RunResponse> responses;
    private final Attachments received = new Attachments();
    private final List<ShardResult> shards = new ArrayList<>();
    private @Nullable RunStart start;
    private boolean refused;

    RunStream(AnalysisRunner runner, StreamObserver<RunResponse> responses) {
        this.runner = runner;
        this.responses = (ServerCallStreamObserver<RunResponse>) responses;
        this.responses.setOnReadyHandler(this::wake);
        this.responses.setOnCancelHandler(this::wake);
    }

    @Override
    public void onNext(RunRequest message) {
        if (refused) {
            return;
        }
        try {
            accept(message);
        } catch (RuntimeException | OutOfMemoryError e) {
            refused = true;
            responses.onError(AnalysisRunner.toStatus(e));
        }
    }

    @Override
    public void onError(Throwable cancelled) {
        refused = true;
    }

    @Override
    public void onCompleted() {
        if (!refused) {
            runner.execute(responses, () -> {
                if (start == null) {
                    throw outOfOrder();
                }
                run(runner.find(start.getMethod()), start);
            });
        }
    }

    private void accept(RunRequest message) {
        if (message.hasStart() != (start == null)) {
            throw outOfOrder();
        }
        switch (message.getKindCase()) {
            case START -> start = message.getStart();
            case CHUNK -> received.receive(message.getChunk());
            case SHARD_RESULT -> shards.add(message.getShardResult());
            default -> throw outOfOrder();
        }
    }

    private <Q extends Message, R extends Message> void run(Analysis<Q, R> analysis, RunStart begun) {
        Q request = Envelope.unpack(begun.getRequest(), analysis.method().getRequestMarshaller());
        Sharding sharding = Sharding.of(begun, request, received, shards);
        Attachments results = new Attachments();
        CallWork work = new CallWork(Context.current(), this::sendProgress, sharding);
        R response;
        try {
            response =
                    analysis.body().apply(request, new RunningCall(request, received, results, work, runner.peers()));
        } catch (Sharding.ShardFinished finished) {
            send(RunResponse.newBuilder().setShardResult(finished.result()));
            return;
        }
        if (begun.hasShard()) {
            throw new InputException(
                    "NOTHING_TO_SHARD",
                    "shard",
                    "This request has no replicates, groups, scenarios or paths to share out. Run it without `shard`.");
        }
        results.send(chunk -> send(RunResponse.newBuilder().setChunk(chunk)));
        send(RunResponse.newBuilder().setResponse(Any.pack(response)));
    }

    // A slow reader misses progress; it never holds up the work.
    private synchronized void sendProgress(Progress progress) {
        if (responses.isReady()) {
            responses.onNext(RunResponse.newBuilder().setProgress(progress).build());
        }
    }

    private synchronized void send(RunResponse.Builder message) {
        try {
            while (!responses.isReady()) {
                if (responses.isCancelled()) {
                    throw new CancellationException();
                }
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        responses.onNext(message.build());
    }

    private synchronized void wake() {
        notifyAll();
    }

    private static InputException outOfOrder() {
        return new InputException(
                "MALFORMED_STREAM", "start", "Send one `start` first, and after it only chunks and shard results.");
    }
}
