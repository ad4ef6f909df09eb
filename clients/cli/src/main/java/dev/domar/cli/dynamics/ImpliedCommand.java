package dev.domar.cli.dynamics;

import dev.domar.cli.core.AnalysisCommand;
import dev.domar.cli.core.Inputs;
import dev.domar.proto.dynamics.v1.DynamicsServiceGrpc;
import dev.domar.proto.dynamics.v1.ImpliedOptions;
import dev.domar.proto.dynamics.v1.ImplyAggregatesRequest;
import dev.domar.proto.dynamics.v1.ImplyAggregatesResponse;
import io.grpc.MethodDescriptor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "implied",
        description = "Read output, TFP and volatility from a history of size classes.",
        footer = {
            "%nExample:",
            "  domar dynamics implied classes.csv --time year --count firms --employment workers \\",
            "      --aggregate gdp.csv --level real_gdp"
        })
final class ImpliedCommand extends AnalysisCommand<ImplyAggregatesRequest, ImplyAggregatesResponse> {
    @Parameters(paramLabel = "FILE", description = Inputs.HELP)
    private String file;

    @Option(names = "--time", paramLabel = "C", description = "The column of periods.")
    private String time = "";

    @Option(names = "--count", paramLabel = "C", description = "The firms in each class.")
    private String count = "";

    @Option(names = "--employment", paramLabel = "C", description = "The total employment of each class.")
    private String employment = "";

    @Option(names = "--tfp-growth", paramLabel = "C", description = "Observed TFP growth to compare with.")
    private String tfpGrowth = "";

    @Mixin
    private SmoothingFlag smoothing;

    @Mixin
    private SeriesFlags series;

    @Mixin
    private PrimitiveFlags primitives;

    @Mixin
    private EconomyFlags economy;

    @Override
    protected MethodDescriptor<ImplyAggregatesRequest, ImplyAggregatesResponse> method() {
        return DynamicsServiceGrpc.getImplyAggregatesMethod();
    }

    @Override
    protected ImplyAggregatesRequest request(Inputs inputs) {
        ImplyAggregatesRequest.Builder request =
                ImplyAggregatesRequest.newBuilder().setOptions(options());
        request.setData(inputs.table(file));
        series.attach(inputs, request::setAggregate);
        return request.build();
    }

    private ImpliedOptions options() {
        ImpliedOptions.Builder options = ImpliedOptions.newBuilder();
        options.setTime(time);
        options.setCount(count);
        options.setEmployment(employment);
        options.setTfpGrowth(tfpGrowth);
        smoothing.addTo(options::setSmoothing);
        series.addTo(options.getSeriesBuilder());
        primitives.addTo(options.getEconomyBuilder());
        economy.addTo(options.getEconomyBuilder());
        return options.build();
    }
}
