package dev.domar.cli.batch;

import com.google.protobuf.Message;
import dev.domar.cli.connection.Analyst;
import dev.domar.cli.connection.ServerFlags;
import dev.domar.cli.core.OutputFlags;
import dev.domar.cli.core.ProgressBar;
import dev.domar.client.Attachments;
import dev.domar.client.Envelope;
import dev.domar.client.Invocation;
import dev.domar.client.Outcome;
import dev.domar.gateway.routing.Methods;
import dev.domar.numerics.errors.InputException;
import dev.domar.proto.common.v1.DisclosureOptions;
import dev.domar.proto.common.v1.OutputOptions;
import dev.domar.proto.common.v1.RunStart;
import dev.domar.proto.common.v1.ShardResult;
import dev.domar.runtime.execution.Shards;
import io.grpc.MethodDescriptor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "merge",
        description = "Finish an analysis from the shards that --shard wrote.",
        footer = {
            "%nExample:",
            "  domar sample panel --out panel.csv",
            "  domar estimate panel.csv --id firm --time year --output y --free l --state k --proxy m --shard 0/2",
            "  domar estimate panel.csv --id firm --time year --output y --free l --state k --proxy m --shard 1/2",
            "  domar merge 0-of-2.shard 1-of-2.shard"
        })
final class MergeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "SHARD", description = "Every shard's file, or a folder of *.shard files.")
    private List<Path> paths;

    @Option(
            names = "--wait",
            paramLabel = "SECONDS",
            description = "Wait this long at most for a folder to hold every I-of-N.shard.")
    private long patience;

    @Mixin
    private OutputFlags output;

    @Mixin
    private ServerFlags server;

    @Override
    public Integer call() {
        output.checkDestinations();
        ShardArrivals.await(paths, patience);
        List<Path> inputs =
                paths.stream().flatMap(path -> filesAt(path).stream()).toList();
        Stream.concat(inputs.stream().map(Path::toString), server.files().stream())
                .forEach(output.destinations()::protect);
        List<ShardFile> files = inputs.stream().map(ShardFile::read).toList();
        List<ShardResult> shards = files.stream().map(ShardFile::result).toList();
        Shards.checkComplete(shards);
        if (Shards.areOutdated(shards)) {
            spec.commandLine()
                    .getErr()
                    .println("Note: An earlier Domar computed these shards, and results have been corrected since. This"
                            + " one takes the request and data from them, and computes the whole result again.");
        }
        for (ShardFile file : files) {
            RunStart start = file.start();
            if (start != null) {
                merge(invocation(method(start.getMethod()), start, file.tables()), shards);
                return 0;
            }
        }
        throw new InputException("BAD_SHARD_FILE", "shards", "Shard 0 holds no request. Run it again.");
    }

    private void merge(Invocation<?, ?> invocation, List<ShardResult> shards) {
        Outcome<?> outcome;
        try (Analyst analyst = server.analyst();
                ProgressBar progress = new ProgressBar(spec.commandLine().getErr())) {
            outcome = analyst.run(invocation, shards, progress);
        }
        output.present(outcome, spec.commandLine());
    }

    private <Q extends Message, R extends Message> Invocation<Q, R> invocation(
            MethodDescriptor<Q, R> method, RunStart start, Attachments tables) {
        Q request = Envelope.unpack(start.getRequest(), method.getRequestMarshaller());
        OutputOptions.Builder wanted = output.options().toBuilder();
        // Rules that were given to the shards hold for their result, and the merge's own flags are laid over them.
        if (Envelope.output(request).hasDisclosure()) {
            DisclosureOptions.Builder rules = Envelope.output(request).getDisclosure().toBuilder();
            if (wanted.getDisclosure().getDominanceCount() > 0) {
                rules.clearDominance();
            }
            wanted.setDisclosure(rules.mergeFrom(wanted.getDisclosure()));
        }
        return new Invocation<>(method, Envelope.withOutput(request, wanted.build()), tables);
    }

    @SuppressWarnings("unchecked") // every generated method takes and returns messages
    private static MethodDescriptor<Message, Message> method(String name) {
        return (MethodDescriptor<Message, Message>) Methods.ALL.stream()
                .filter(method -> method.getFullMethodName().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "BAD_SHARD_FILE",
                        "shards",
                        "This Domar has no '" + name + "'. Merge with the shards' version."));
    }

    private static List<Path> filesAt(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        List<Path> files;
        try (Stream<Path> entries = Files.list(path)) {
            files = entries.filter(entry -> entry.toString().endsWith(ShardFile.EXTENSION))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new InputException("BAD_SHARD_FILE", "shards", "Cannot list '" + path + "'. Check its permissions.");
        }
        if (files.isEmpty()) {
            throw new InputException(
                    "BAD_SHARD_FILE", "shards", "'" + path + "' holds no *.shard file. Run the shards first.");
        }
        return files;
    }
}
