package dev.domar.runtime.execution;

import com.google.protobuf.Message;
import com.google.rpc.Code;
import dev.domar.client.AnalysisClient;
import dev.domar.client.Attachments;
import dev.domar.client.Envelope;
import dev.domar.client.Invocation;
import dev.domar.client.Outcome;
import dev.domar.client.Statuses;
import dev.domar.client.TableCodec;
import dev.domar.numerics.work.Limit;
import dev.domar.numerics.work.Work;
import dev.domar.proto.common.v1.OutputOptions;
import dev.domar.proto.common.v1.TableSource;
import dev.domar.runtime.Call;
import dev.domar.runtime.Peers;
import dev.domar.runtime.results.Findings;
import dev.domar.tables.Table;
import io.grpc.Context;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import org.jspecify.annotations.Nullable;

/** One request in progress. */
final class RunningCall implements Call {
    private final OutputOptions output;
    private final Attachments received;
    private final @Nullable Attachments results;
    private final Work work;
    private final Peers peers;
    private final Context context = Context.current();

    /** {@code results} is null on a unary call, where tables go back inline. */
    RunningCall(Message request, Attachments received, @Nullable Attachments results, Work work, Peers peers) {
        this.output = Envelope.output(request);
        this.received = received;
        this.results = results;
        this.work = work;
        this.peers = peers;
    }

    @Override
    public Work work() {
        return work;
    }

    @Override
    public Table table(TableSource source, String field) {
        return received.table(source, field);
    }

    @Override
    public boolean wantsRows() {
        return output.getRows() || !output.getDataset().isEmpty();
    }

    @Override
    public TableSource attach(Table table) {
        if (results != null) {
            return results.attach(table);
        }
        Limit.INLINE_BYTES.check(
                (long) table.rows() * table.columns().size() * Double.BYTES,
                "Without `dataset` or AnalysisService.Run, the per-row result");
        return TableSource.newBuilder().setInline(TableCodec.encode(table)).build();
    }

    @Override
    public Findings findings(String title) {
        return new Findings(title, output.getCharts());
    }

    @Override
    public <Q extends Message, R extends Message> Outcome<R> ask(Invocation<Q, R> invocation) {
        String service = Peers.serviceOf(invocation.method().getFullMethodName());
        AnalysisClient client = new AnalysisClient(
                peers.channel(service), step -> work.progress(step.getStage(), step.getDone(), step.getTotal()));
        Context previous = context.attach();
        try {
            return client.run(invocation);
        } catch (StatusRuntimeException e) {
            if (e.getStatus().getCode() == Status.Code.UNAVAILABLE) {
                throw Statuses.of(
                        Code.UNAVAILABLE,
                        "SERVICE_UNAVAILABLE",
                        "The " + service + " service cannot be reached. Check that it is running, then try again.");
            }
            throw e;
        } finally {
            context.detach(previous);
        }
    }
}
