package dev.domar.cli.dynamics;

import dev.domar.cli.core.AnalysisCommand;
import dev.domar.cli.core.Inputs;
import dev.domar.proto.dynamics.v1.DynamicsServiceGrpc;
import dev.domar.proto.dynamics.v1.SolveSteadyStateRequest;
import dev.domar.proto.dynamics.v1.SolveSteadyStateResponse;
import dev.domar.proto.dynamics.v1.SteadyStateOptions;
import io.grpc.MethodDescriptor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "steady",
        description = "Solve the stationary equilibrium, with its analytic moments.",
        footer = {"%nExample:", "  domar dynamics steady --fixed-cost 0.9 --out levels.csv"})
final class SteadyCommand extends AnalysisCommand<SolveSteadyStateRequest, SolveSteadyStateResponse> {
    @Mixin
    private SmoothingFlag smoothing;

    @Mixin
    private TransitionFlag transition;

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
        transition.attach(inputs, request::setTransition);
        return request.build();
    }

    private SteadyStateOptions options() {
        SteadyStateOptions.Builder options = SteadyStateOptions.newBuilder();
        smoothing.addTo(options::setSmoothing);
        primitives.addTo(options.getEconomyBuilder());
        economy.addTo(options.getEconomyBuilder());
        return options.build();
    }
}
