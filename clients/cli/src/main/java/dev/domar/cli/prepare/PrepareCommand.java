package dev.domar.cli.prepare;

import dev.domar.cli.core.AnalysisCommand;
import dev.domar.cli.core.Inputs;
import dev.domar.proto.production.v1.PrepareRequest;
import dev.domar.proto.production.v1.PrepareResponse;
import dev.domar.proto.production.v1.ProductionServiceGrpc;
import io.grpc.MethodDescriptor;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "prepare",
        description = {
            "Derive columns, deflate, trim, exclude rows and build capital.",
            "Steps run in the order given, and each step's settings (indented below) follow it."
        },
        footer = {
            "%nExample:",
            "  domar sample panel --out panel.csv",
            "  domar prepare panel.csv --id firm --time year --derive 'growth = y - lag(y)' \\",
            "      --trim 'exp(m - y)' --within year --out prepared.csv"
        })
final class PrepareCommand extends AnalysisCommand<PrepareRequest, PrepareResponse> {
    @Parameters(paramLabel = "FILE", description = Inputs.HELP)
    private String file;

    @Option(names = "--id", paramLabel = "C", description = "The firm, for lags and capital.")
    private String id = "";

    @Option(names = "--time", paramLabel = "C", description = "The period, for lags and capital.")
    private String time = "";

    @Mixin
    private StepFlags steps;

    @Override
    protected MethodDescriptor<PrepareRequest, PrepareResponse> method() {
        return ProductionServiceGrpc.getPrepareMethod();
    }

    @Override
    protected PrepareRequest request(Inputs inputs) {
        PrepareRequest.Builder request = PrepareRequest.newBuilder();
        List<String> lookups = new ArrayList<>();
        request.getOptionsBuilder().setId(id).setTime(time);
        steps.inOrder().forEach(step -> request.getOptionsBuilder().addSteps(step.message(lookups)));
        request.setData(inputs.table(file));
        lookups.forEach(lookup -> request.addLookups(inputs.table(lookup)));
        return request.build();
    }
}
