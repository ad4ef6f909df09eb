package dev.domar.cli.dynamics;

import static dev.domar.cli.core.Flags.ifGiven;

import dev.domar.cli.core.AnalysisCommand;
import dev.domar.cli.core.Inputs;
import dev.domar.proto.dynamics.v1.DecayOptions;
import dev.domar.proto.dynamics.v1.DynamicsServiceGrpc;
import dev.domar.proto.dynamics.v1.MeasureDecayRequest;
import dev.domar.proto.dynamics.v1.MeasureDecayResponse;
import io.grpc.MethodDescriptor;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "decay",
        description = "Measure how volatility falls with the number of firms.",
        footer = {"%nExample:", "  domar dynamics decay --levels-above 10"})
final class DecayCommand extends AnalysisCommand<MeasureDecayRequest, MeasureDecayResponse> {
    @Option(
            names = "--levels-below",
            paramLabel = "N",
            description = "The smallest economy has this many levels fewer (default: 2).")
    private @Nullable Integer levelsBelow;

    @Option(names = "--levels-above", paramLabel = "N", description = "The largest has this many more (default: 5).")
    private @Nullable Integer levelsAbove;

    @Mixin
    private PrimitiveFlags primitives;

    @Mixin
    private EconomyFlags economy;

    @Override
    protected MethodDescriptor<MeasureDecayRequest, MeasureDecayResponse> method() {
        return DynamicsServiceGrpc.getMeasureDecayMethod();
    }

    @Override
    protected MeasureDecayRequest request(Inputs inputs) {
        MeasureDecayRequest.Builder request = MeasureDecayRequest.newBuilder().setOptions(options());
        return request.build();
    }

    private DecayOptions options() {
        DecayOptions.Builder options = DecayOptions.newBuilder();
        ifGiven(levelsBelow, options::setLevelsBelow);
        ifGiven(levelsAbove, options::setLevelsAbove);
        primitives.addTo(options.getEconomyBuilder());
        economy.addTo(options.getEconomyBuilder());
        return options.build();
    }
}
