package dev.domar.cli.dynamics;

import static dev.domar.cli.core.Flags.choice;
import static dev.domar.cli.core.Flags.ifGiven;

import dev.domar.cli.core.AnalysisCommand;
import dev.domar.cli.core.Inputs;
import dev.domar.proto.dynamics.v1.DynamicsServiceGrpc;
import dev.domar.proto.dynamics.v1.EstimateTailRequest;
import dev.domar.proto.dynamics.v1.EstimateTailResponse;
import dev.domar.proto.dynamics.v1.TailMethod;
import dev.domar.proto.dynamics.v1.TailOptions;
import io.grpc.MethodDescriptor;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "tail",
        description = "Estimate the tail index of a size distribution.",
        footer = {
            "%nExample:",
            "  domar sample granular --out firms.csv",
            "  domar tail firms.csv --size sales --by year --top 100"
        })
final class TailCommand extends AnalysisCommand<EstimateTailRequest, EstimateTailResponse> {
    @Parameters(paramLabel = "FILE", description = Inputs.HELP)
    private String file;

    @Option(names = "--size", paramLabel = "C", description = "The column of sizes.")
    private String size = "";

    @Option(names = "--discrete", description = "The sizes are whole numbers.")
    private boolean discrete;

    @Option(
            names = "--bin-min",
            paramLabel = "C",
            description = "The column of classes' lower edges; the last class is open.")
    private String binMin = "";

    @Option(names = "--count", paramLabel = "C", description = "The column of firms in each class.")
    private String count = "";

    @Option(
            names = "--cutoff",
            paramLabel = "X",
            description = "Where the tail starts (default: by the Kolmogorov-Smirnov distance).")
    private @Nullable Double cutoff;

    @Option(names = "--top", paramLabel = "N", description = "Start the tail at the Nth largest size.")
    private @Nullable Integer top;

    @Option(
            names = {"--by", "--time"},
            paramLabel = "C",
            description = "Estimate separately for each value of this column.")
    private String by = "";

    @Option(names = "--method", paramLabel = "KIND", description = "likelihood (default) or rank.")
    private @Nullable String method;

    @Override
    protected MethodDescriptor<EstimateTailRequest, EstimateTailResponse> method() {
        return DynamicsServiceGrpc.getEstimateTailMethod();
    }

    @Override
    protected EstimateTailRequest request(Inputs inputs) {
        EstimateTailRequest.Builder request = EstimateTailRequest.newBuilder().setOptions(options());
        request.setData(inputs.table(file));
        return request.build();
    }

    private TailOptions options() {
        TailOptions.Builder options = TailOptions.newBuilder();
        options.setSize(size);
        options.setDiscrete(discrete);
        options.setBinMin(binMin);
        options.setCount(count);
        ifGiven(cutoff, options::setCutoff);
        ifGiven(top, options::setTop);
        options.setBy(by);
        ifGiven(method, word -> options.setMethod(choice(word, TailMethod.class, "--method")));
        return options.build();
    }
}
