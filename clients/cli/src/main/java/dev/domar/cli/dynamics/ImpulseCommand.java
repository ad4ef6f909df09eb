package dev.domar.cli.dynamics;

import static dev.domar.cli.core.Flags.ifGiven;

import dev.domar.cli.core.AnalysisCommand;
import dev.domar.cli.core.Inputs;
import dev.domar.proto.dynamics.v1.DynamicsServiceGrpc;
import dev.domar.proto.dynamics.v1.ImpulseOptions;
import dev.domar.proto.dynamics.v1.TraceImpulseRequest;
import dev.domar.proto.dynamics.v1.TraceImpulseResponse;
import io.grpc.MethodDescriptor;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "impulse",
        description = "Trace the response to a shock to the largest firm.",
        footer = {"%nExample:", "  domar dynamics impulse --steps 2 --out response.csv"})
final class ImpulseCommand extends AnalysisCommand<TraceImpulseRequest, TraceImpulseResponse> {
    @Option(
            names = "--steps",
            paramLabel = "N",
            description = "The levels that the firm falls; negative to rise (default: 2).")
    private @Nullable Integer steps;

    @Option(
            names = "--level",
            paramLabel = "N",
            description = "The firm's level (default: the highest that holds a firm).")
    private @Nullable Integer level;

    @Option(names = "--periods", paramLabel = "N", description = "The length of the response (default: 50).")
    private @Nullable Integer periods;

    @Option(names = "--fixed-threshold", description = "Do not let the exit threshold follow the wage.")
    private boolean fixedThreshold;

    @Mixin
    private TransitionFlag transition;

    @Mixin
    private PrimitiveFlags primitives;

    @Mixin
    private EconomyFlags economy;

    @Override
    protected MethodDescriptor<TraceImpulseRequest, TraceImpulseResponse> method() {
        return DynamicsServiceGrpc.getTraceImpulseMethod();
    }

    @Override
    protected TraceImpulseRequest request(Inputs inputs) {
        TraceImpulseRequest.Builder request = TraceImpulseRequest.newBuilder().setOptions(options());
        transition.attach(inputs, request::setTransition);
        return request.build();
    }

    private ImpulseOptions options() {
        ImpulseOptions.Builder options = ImpulseOptions.newBuilder();
        ifGiven(steps, options::setSteps);
        ifGiven(level, options::setLevel);
        ifGiven(periods, options::setPeriods);
        options.setFixedThreshold(fixedThreshold);
        primitives.addTo(options.getEconomyBuilder());
        economy.addTo(options.getEconomyBuilder());
        return options.build();
    }
}
