package dev.domar.cli.dynamics;

import static dev.domar.cli.core.Flags.ifGiven;

import dev.domar.cli.core.AnalysisCommand;
import dev.domar.cli.core.Inputs;
import dev.domar.proto.dynamics.v1.CorrelateOptions;
import dev.domar.proto.dynamics.v1.CorrelateRequest;
import dev.domar.proto.dynamics.v1.CorrelateResponse;
import dev.domar.proto.dynamics.v1.DynamicsServiceGrpc;
import io.grpc.MethodDescriptor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "correlate",
        description = "Correlate the tail with output, and dispersion with volatility.",
        footer = {
            "%nExample:",
            "  domar dynamics correlate",
            "  domar sample granular --out firms.csv",
            "  domar dynamics correlate firms.csv --time year --size sales --top 100 --growth growth"
        })
final class CorrelateCommand extends AnalysisCommand<CorrelateRequest, CorrelateResponse> {
    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description = "Observed firms; without them the model is simulated. " + Inputs.HELP)
    private @Nullable String file;

    @Option(names = "--time", paramLabel = "C", description = "The column of periods.")
    private String time = "";

    @Option(names = "--size", paramLabel = "C", description = "The column of sizes.")
    private String size = "";

    @Option(
            names = "--cutoffs",
            paramLabel = "X",
            split = ",",
            description = "The sizes at which tails start (default: 10000,15000,20000).")
    private List<Double> cutoffs = new ArrayList<>();

    @Option(
            names = "--top",
            paramLabel = "N",
            description = "For FILE, take each period's N largest firms as its tail.")
    private @Nullable Integer top;

    @Mixin
    private SmoothingFlag smoothing;

    @Mixin
    private TransitionFlag transition;

    @Mixin
    private SeriesFlags series;

    @Mixin
    private PathFlags paths;

    @Mixin
    private PrimitiveFlags primitives;

    @Mixin
    private EconomyFlags economy;

    @Override
    protected MethodDescriptor<CorrelateRequest, CorrelateResponse> method() {
        return DynamicsServiceGrpc.getCorrelateMethod();
    }

    @Override
    protected CorrelateRequest request(Inputs inputs) {
        CorrelateRequest.Builder request = CorrelateRequest.newBuilder().setOptions(options());
        ifGiven(file, name -> request.setData(inputs.table(name)));
        series.attach(inputs, request::setAggregate);
        transition.attach(inputs, request::setTransition);
        return request.build();
    }

    private CorrelateOptions options() {
        CorrelateOptions.Builder options = CorrelateOptions.newBuilder();
        options.setTime(time);
        options.setSize(size);
        options.addAllCutoffs(cutoffs);
        ifGiven(top, options::setTop);
        smoothing.addTo(options::setSmoothing);
        series.addTo(options.getSeriesBuilder());
        paths.addTo(options.getSimulationBuilder());
        primitives.addTo(options.getEconomyBuilder());
        economy.addTo(options.getEconomyBuilder());
        return options.build();
    }
}
