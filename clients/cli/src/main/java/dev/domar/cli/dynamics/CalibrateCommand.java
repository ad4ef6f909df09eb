package dev.domar.cli.dynamics;

import static dev.domar.cli.core.Flags.ifGiven;

import dev.domar.cli.core.AnalysisCommand;
import dev.domar.cli.core.Inputs;
import dev.domar.proto.dynamics.v1.CalibrateOptions;
import dev.domar.proto.dynamics.v1.CalibrateRequest;
import dev.domar.proto.dynamics.v1.CalibrateResponse;
import dev.domar.proto.dynamics.v1.DynamicsServiceGrpc;
import io.grpc.MethodDescriptor;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "calibrate",
        description = "Choose the parameters that match firm-level moments.",
        footer = {"%nExample:", "  domar dynamics calibrate --entry-rate 0.09 --firm-volatility 0.1 --firms 2e6"})
final class CalibrateCommand extends AnalysisCommand<CalibrateRequest, CalibrateResponse> {
    @Option(names = "--entry-rate", paramLabel = "X", description = "Entrants over firms (default: 0.109).")
    private @Nullable Double entryRate;

    @Option(
            names = "--firm-volatility",
            paramLabel = "X",
            description = "The s.d. of a firm's productivity growth (default: 0.08).")
    private @Nullable Double firmVolatility;

    @Option(names = "--tail-index", paramLabel = "X", description = "The tail index of firms' sizes (default: 1.097).")
    private @Nullable Double tailIndex;

    @Option(
            names = "--largest-share",
            paramLabel = "X",
            description = "The largest firm's share of employment (default: 0.0014).")
    private @Nullable Double largestShare;

    @Mixin
    private PrimitiveFlags primitives;

    @Override
    protected MethodDescriptor<CalibrateRequest, CalibrateResponse> method() {
        return DynamicsServiceGrpc.getCalibrateMethod();
    }

    @Override
    protected CalibrateRequest request(Inputs inputs) {
        CalibrateRequest.Builder request = CalibrateRequest.newBuilder().setOptions(options());
        return request.build();
    }

    private CalibrateOptions options() {
        CalibrateOptions.Builder options = CalibrateOptions.newBuilder();
        ifGiven(entryRate, options::setEntryRate);
        ifGiven(firmVolatility, options::setFirmVolatility);
        ifGiven(tailIndex, options::setTailIndex);
        ifGiven(largestShare, options::setLargestShare);
        primitives.addTo(options.getEconomyBuilder());
        return options.build();
    }
}
