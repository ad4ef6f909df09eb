package dev.domar.client;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import dev.domar.proto.common.v1.AnalysisServiceGrpc;
import dev.domar.proto.common.v1.Progress;
import dev.domar.proto.common.v1.RunRequest;
import dev.domar.proto.common.v1.RunResponse;
import dev.domar.proto.common.v1.RunStart;
import dev.domar.proto.common.v1.Shard;
import dev.domar.proto.common.v1.ShardPiece;
import dev.domar.proto.common.v1.ShardResult;
import io.grpc.Channel;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/**
 * Runs analyses on a gateway or a service, with tables of any size and with progress.
 *
 * <p>Calls block. Interrupting the thread, or cancelling its gRPC context, cancels the work on the server. A failure is
 * a {@code StatusRuntimeException}, whose details {@link Statuses} reads.
 */
public final class AnalysisClient {
    private static final int PIECE_BYTES = 1 << 20;

    private final Channel channel;
    private final Consumer<Progress> listener;

    public AnalysisClient(Channel channel) {
        this(channel, progress -> {});
    }

    public AnalysisClient(Channel channel, Consumer<Progress> listener) {
        this.channel = channel;
        this.listener = listener;
    }

    public <Q extends Message, R extends Message> Outcome<R> run(Invocation<Q, R> invocation) {
        return merge(invocation, List.of());
    }

    /** Computes one share of an analysis, for {@link #merge}. */
    public ShardResult runShard(Invocation<?, ?> invocation, Shard shard) {
        RunStart start = invocation.start().toBuilder().setShard(shard).build();
        return exchange(start, invocation.attachments(), List.of(), new Attachments())
                .getShardResult();
    }

    /** Finishes an analysis from all of its shards. */
    public <Q extends Message, R extends Message> Outcome<R> merge(
            Invocation<Q, R> invocation, List<ShardResult> shards) {
        Attachments received = new Attachments();
        RunResponse last = exchange(invocation.start(), invocation.attachments(), shards, received);
        return new Outcome<>(
                Envelope.unpack(last.getResponse(), invocation.method().getResponseMarshaller()), received);
    }

    /** One whole stream: returns the server's last message, and puts the tables that came before it in {@code received}. */
    public RunResponse exchange(RunStart start, Attachments sent, List<ShardResult> shards, Attachments received) {
        BlockingClientCall<RunRequest, RunResponse> call =
                AnalysisServiceGrpc.newBlockingV2Stub(channel).run();
        boolean finished = false;
        try {
            write(call, RunRequest.newBuilder().setStart(start));
            sent.send(chunk -> write(call, RunRequest.newBuilder().setChunk(chunk)));
            shards.forEach(shard -> writeShard(call, shard));
            call.halfClose();
            RunResponse last = readAll(call, received);
            finished = true;
            return last;
        } catch (StatusException e) {
            throw e.getStatus().asRuntimeException(e.getTrailers());
        } catch (InterruptedException e) {
            throw interrupted();
        } finally {
            if (!finished) {
                call.cancel("The caller gave up.", null);
            }
        }
    }

    private RunResponse readAll(BlockingClientCall<RunRequest, RunResponse> call, Attachments received)
            throws InterruptedException, StatusException {
        RunResponse last = null;
        for (RunResponse message = call.read(); message != null; message = call.read()) {
            switch (message.getKindCase()) {
                case PROGRESS -> listener.accept(message.getProgress());
                case CHUNK -> received.receive(message.getChunk());
                case RESPONSE, SHARD_RESULT, SPLIT -> last = message;
                default -> {} // a kind that a later server added
            }
        }
        if (last == null) {
            throw Status.INTERNAL.withDescription("The server sent no result.").asException();
        }
        return last;
    }

    private static void writeShard(BlockingClientCall<RunRequest, RunResponse> call, ShardResult shard) {
        if (shard.getSerializedSize() <= PIECE_BYTES) {
            write(call, RunRequest.newBuilder().setShardResult(shard));
            return;
        }
        ByteString rest = shard.toByteString();
        while (!rest.isEmpty()) {
            ByteString piece = rest.substring(0, Math.min(PIECE_BYTES, rest.size()));
            rest = rest.substring(piece.size());
            write(
                    call,
                    RunRequest.newBuilder()
                            .setShardPiece(
                                    ShardPiece.newBuilder().setData(piece).setLast(rest.isEmpty())));
        }
    }

    // If the server has already ended the call, the write is skipped and the next read tells why.
    private static void write(BlockingClientCall<RunRequest, RunResponse> call, RunRequest.Builder message) {
        try {
            call.write(message.build());
        } catch (StatusException e) {
            throw e.getStatus().asRuntimeException(e.getTrailers());
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    private static CancellationException interrupted() {
        Thread.currentThread().interrupt();
        return new CancellationException("Cancelled.");
    }
}
