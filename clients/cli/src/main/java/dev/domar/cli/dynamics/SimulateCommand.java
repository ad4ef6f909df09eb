package dev.domar.cli.dynamics;

import dev.domar.cli.core.AnalysisCommand;
import dev.domar.cli.core.Inputs;
import dev.domar.proto.dynamics.v1.DynamicsServiceGrpc;
import dev.domar.proto.dynamics.v1.SimulateOptions;
import dev.domar.proto.dynamics.v1.SimulateRequest;
import dev.domar.proto.dynamics.v1.SimulateResponse;
import io.grpc.MethodDescriptor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "simulate",
        description = "Simulate the business cycle that firm-level shocks make.",
        footer = {"%nExample:", "  domar dynamics simulate --periods 20000 --paths 8"})
final class SimulateCommand extends AnalysisCommand<SimulateRequest, SimulateResponse> {
    @Mixin
    private SmoothingFlag smoothing;

    @Mixin
    private TransitionFlag transition;

    @Mixin
    private PathFlags paths;

    @Mixin
    private PrimitiveFlags primitives;

    @Mixin
    private EconomyFlags economy;

    @Override
    protected MethodDescriptor<SimulateRequest, SimulateResponse> method() {
        return DynamicsServiceGrpc.getSimulateMethod();
    }

    @Override
    protected SimulateRequest request(Inputs inputs) {
        SimulateRequest.Builder request = SimulateRequest.newBuilder().setOptions(options());
        transition.attach(inputs, request::setTransition);
        return request.build();
    }

    private SimulateOptions options() {
        SimulateOptions.Builder options = SimulateOptions.newBuilder();
        smoothing.addTo(options::setSmoothing);
        paths.addTo(options.getSimulationBuilder());
        primitives.addTo(options.getEconomyBuilder());
        economy.addTo(options.getEconomyBuilder());
        return options.build();
    }
}
