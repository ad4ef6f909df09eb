package dev.domar.cli.dynamics;

import static dev.domar.cli.core.Flags.ifGiven;

import dev.domar.cli.core.AnalysisCommand;
import dev.domar.cli.core.Inputs;
import dev.domar.proto.dynamics.v1.DynamicsServiceGrpc;
import dev.domar.proto.dynamics.v1.SolveSteadyStateRequest;
import dev.domar.proto.dynamics.v1.SolveSteadyStateResponse;
import dev.domar.proto.dynamics.v1.SteadyStateOptions;
import io.grpc.MethodDescriptor;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "steady",
        description = "Solve the stationary equilibrium, with its analytic moments.",
        footer = {"%nExample:", "  domar dynamics steady --fixed-cost 0.9 --out levels.csv"})
final class SteadyCommand extends AnalysisCommand<SolveSteadyStateRequest, SolveSteadyStateResponse> {
    @Option(
            names = "--smoothing",
            paramLabel = "X",
            description = "The smoothing of the Hodrick-Prescott filter (default: 6.25).")
    private @Nullable Double smoothing;

    @Option(
            names = "--transition",
            paramLabel = "FILE",
            description =
                    "Any transition matrix: a header, then a row for each level now and a column for each level next.")
    private @Nullable String transition;

    @Mixin
    private PrimitiveFlags primitives;

    @Mixin
    private EconomyFlags economy;

    @Override
    protected MethodDescriptor<SolveSteadyStateRequest, SolveSteadyStateResponse> method() {
        return DynamicsServiceGrpc.getSolveSteadyStateMethod();
    }

    @Override
    protected SolveSteadyStateRequest request(Inputs inputs) {
        SolveSteadyStateRequest.Builder request =
                SolveSteadyStateRequest.newBuilder().setOptions(options());
        ifGiven(transition, name -> request.setTransition(inputs.table(name)));
        return request.build();
    }

    private SteadyStateOptions options() {
        SteadyStateOptions.Builder options = SteadyStateOptions.newBuilder();
        ifGiven(smoothing, options::setSmoothing);
        primitives.addTo(options.getEconomyBuilder());
        economy.addTo(options.getEconomyBuilder());
        return options.build();
    }
}
