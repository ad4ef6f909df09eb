package dev.domar.cli.dynamics;

import static dev.domar.cli.core.Flags.ifGiven;

import dev.domar.cli.core.AnalysisCommand;
import dev.domar.cli.core.Inputs;
import dev.domar.proto.dynamics.v1.DynamicsServiceGrpc;
import dev.domar.proto.dynamics.v1.SimulateOptions;
import dev.domar.proto.dynamics.v1.SimulateRequest;
import dev.domar.proto.dynamics.v1.SimulateResponse;
import io.grpc.MethodDescriptor;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "simulate",
        description = "Simulate the business cycle that firm-level shocks make.",
        footer = {"%nExample:", "  domar dynamics simulate --periods 20000 --paths 8"})
final class SimulateCommand extends AnalysisCommand<SimulateRequest, SimulateResponse> {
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
        ifGiven(transition, name -> request.setTransition(inputs.table(name)));
        return request.build();
    }

    private SimulateOptions options() {
        SimulateOptions.Builder options = SimulateOptions.newBuilder();
        ifGiven(smoothing, options::setSmoothing);
        paths.addTo(options.getSimulationBuilder());
        primitives.addTo(options.getEconomyBuilder());
        economy.addTo(options.getEconomyBuilder());
        return options.build();
    }
}
