package dev.domar.cli.analyses;

import com.google.protobuf.Message;
import dev.domar.cli.batch.ShardFlags;
import dev.domar.cli.connection.Analyst;
import dev.domar.cli.connection.ServerFlags;
import dev.domar.cli.core.Destinations;
import dev.domar.cli.core.FileFlags;
import dev.domar.cli.core.Inputs;
import dev.domar.cli.core.OutputFlags;
import dev.domar.cli.core.ProgressBar;
import dev.domar.client.Attachments;
import dev.domar.client.Envelope;
import dev.domar.client.Invocation;
import dev.domar.numerics.errors.DomarException;
import dev.domar.numerics.errors.InputException;
import dev.domar.proto.common.v1.OutputOptions;
import dev.domar.proto.common.v1.Shard;
import dev.domar.runtime.disclosure.WithheldErrors;
import dev.domar.runtime.results.Text;
import io.grpc.MethodDescriptor;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that is one RPC. A subclass turns its flags into the request, and this runs it. */
public abstract class AnalysisCommand<Q extends Message, R extends Message> implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private OutputFlags output;

    @Mixin
    private FileFlags files;

    @Mixin
    private ServerFlags server;

    @Mixin
    private ShardFlags sharding;

    protected abstract MethodDescriptor<Q, R> method();

    /** The request, without its {@code output}. Leave unset what the user left unset: defaults belong to the service. */
    protected abstract Q request(Inputs inputs);

    /** What the flags ask to have returned. */
    protected final OutputOptions outputOptions() {
        return output.options();
    }

    /** Reads the files, and returns what the flags ask to have run. */
    public final Invocation<Q, R> invocation() {
        sharding.check(spec.commandLine());
        if (sharding.shard() != null) {
            throw new InputException(
                    "CONFLICTING_OPTIONS", "shard", "A job is split over replicas by itself. Leave out --shard.");
        }
        return read();
    }

    /** The response, with what was assumed in reading the files among its warnings. */
    public final Message withFileNotes(Message response) {
        return output.withFileNotes(response);
    }

    @Override
    public Integer call() {
        CommandLine command = spec.commandLine();
        sharding.check(command);
        output.checkDestinations();
        Invocation<Q, R> invocation = read();
        Shard shard = sharding.shard();
        if (shard == null) {
            output.present(connected((analyst, progress) -> analyst.run(invocation, List.of(), progress)), command);
        } else {
            sharding.save(
                    invocation,
                    connected((analyst, progress) -> analyst.runShard(invocation, shard, progress)),
                    command);
        }
        return 0;
    }

    private Invocation<Q, R> read() {
        Destinations destinations = output.destinations().and("shard_file", sharding.file());
        server.files().forEach(destinations::protect);
        Attachments attachments = new Attachments();
        Q request = output.options().hasDisclosure()
                ? readInConfidence(attachments, destinations)
                : readAloud(attachments, destinations);
        return new Invocation<>(method(), Envelope.withOutput(request, output.options()), attachments);
    }

    private Q readAloud(Attachments attachments, Destinations destinations) {
        Q request = request(new Inputs(files, attachments, spec.commandLine().getErr(), destinations));
        output.carry(files.notes());
        return request;
    }

    // A reader's notes and errors quote the cells that they are about.
    private Q readInConfidence(Attachments attachments, Destinations destinations) {
        Q request;
        try {
            request = request(new Inputs(files, attachments, new PrintWriter(Writer.nullWriter()), destinations));
        } catch (DomarException e) {
            throw WithheldErrors.of(e);
        }
        if (!files.notes().isEmpty()) {
            String note =
                    "Reading the files brought " + Text.count(files.notes().size(), "note")
                            + ", withheld here because a note can show a firm. Run domar inspect to read them.";
            spec.commandLine().getErr().println("Note: " + note);
            output.carry(List.of(note));
        }
        return request;
    }

    private <T> T connected(BiFunction<Analyst, ProgressBar, T> exchange) {
        try (Analyst analyst = server.analyst();
                ProgressBar progress = new ProgressBar(spec.commandLine().getErr())) {
            return exchange.apply(analyst, progress);
        }
    }
}
