package dev.domar.cli.core;

import com.google.protobuf.Message;
import dev.domar.cli.data.FileFlags;
import dev.domar.cli.platform.Connection;
import dev.domar.cli.platform.ServerFlags;
import dev.domar.client.AnalysisClient;
import dev.domar.client.Attachments;
import dev.domar.client.Envelope;
import dev.domar.client.Invocation;
import dev.domar.client.Outcome;
import io.grpc.MethodDescriptor;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that is one RPC. A subclass turns its flags into the request; the rest is the same for all. */
public abstract class AnalysisCommand<Q extends Message, R extends Message> implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private OutputFlags output;

    @Mixin
    private FileFlags files;

    @Mixin
    private ServerFlags server;

    protected abstract MethodDescriptor<Q, R> method();

    /** The request, without its {@code output}. Leave unset what the user left unset: defaults belong to the service. */
    protected abstract Q request(Inputs inputs);

    /** Reads the files, and returns what the flags ask to have run. */
    public final Invocation<Q, R> invocation() {
        Attachments attachments = new Attachments();
        Q request = request(new Inputs(files, attachments, spec.commandLine().getErr()));
        return new Invocation<>(method(), Envelope.withOutput(request, output.options()), attachments);
    }

    @Override
    public Integer call() {
        output.checkDestinations();
        Invocation<Q, R> invocation = invocation();
        Outcome<R> outcome;
        try (Connection connection = server.connect();
                ProgressBar progress = new ProgressBar(spec.commandLine().getErr())) {
            outcome = new AnalysisClient(connection.channel(), progress).run(invocation);
        }
        output.present(outcome, spec.commandLine());
        return 0;
    }
}
