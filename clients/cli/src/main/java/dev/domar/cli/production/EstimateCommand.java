package dev.domar.cli.production;

import dev.domar.cli.core.AnalysisCommand;
import dev.domar.cli.core.Inputs;
import dev.domar.proto.production.v1.EstimateRequest;
import dev.domar.proto.production.v1.EstimateResponse;
import dev.domar.proto.production.v1.ProductionServiceGrpc;
import io.grpc.MethodDescriptor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "estimate",
        description = "Estimate a production function, and each row's productivity.",
        footer = {
            "%nExample:",
            "  domar sample panel --out panel.csv",
            "  domar estimate panel.csv --id firm --time year --output y --free l --state k --proxy m --out tfp.csv"
        })
final class EstimateCommand extends AnalysisCommand<EstimateRequest, EstimateResponse> {
    @Parameters(paramLabel = "FILE", description = Inputs.HELP)
    private String file;

    @Mixin
    private EstimateFlags model;

    @Override
    protected MethodDescriptor<EstimateRequest, EstimateResponse> method() {
        return ProductionServiceGrpc.getEstimateMethod();
    }

    @Override
    protected EstimateRequest request(Inputs inputs) {
        return EstimateRequest.newBuilder()
                .setOptions(model.options())
                .setData(inputs.table(file))
                .build();
    }
}
