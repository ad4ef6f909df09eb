package dev.domar.cli.trade;

import dev.domar.cli.core.AnalysisCommand;
import dev.domar.cli.core.Flags;
import dev.domar.cli.core.Inputs;
import dev.domar.proto.trade.v1.ShockRequest;
import dev.domar.proto.trade.v1.ShockResponse;
import dev.domar.proto.trade.v1.TradeServiceGrpc;
import io.grpc.MethodDescriptor;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "shock",
        description = "Pass a shock through the world economy and one country's firms.",
        footer = {
            "%nExample:",
            "  domar sample world --out world.csv",
            "  domar sample firms world.csv --home HOME --count 5000 --out home",
            "  domar trade shock world.csv --home HOME --foreign-productivity 1.1 \\",
            "    --firms home/firms.csv --exports home/exports.csv --imports home/imports.csv"
        })
final class ShockCommand extends AnalysisCommand<ShockRequest, ShockResponse> {
    @Parameters(paramLabel = "TABLE", description = WorldFiles.HELP)
    private String table;

    @Option(names = "--firms", paramLabel = "FILE", description = "Home's firms: firm,sector,sales,value_added.")
    private @Nullable String firms;

    @Option(names = "--exports", paramLabel = "FILE", description = "Their exports: firm,destination,value.")
    private @Nullable String exports;

    @Option(names = "--imports", paramLabel = "FILE", description = "Their imports: firm,origin,sector,value.")
    private @Nullable String imports;

    @Option(
            names = "--shocks",
            paramLabel = "FILE",
            description =
                    "Shocks: shock (productivity, taste or trade_cost), factor, and any of origin,sector,destination,firm.")
    private @Nullable String shocks;

    @Option(
            names = "--history",
            paramLabel = "FILE",
            description = "Countries' yearly TFP or GDP, to feed through the sweep.")
    private @Nullable String history;

    @Mixin
    private ShockFlags model;

    @Override
    protected MethodDescriptor<ShockRequest, ShockResponse> method() {
        return TradeServiceGrpc.getShockMethod();
    }

    @Override
    protected ShockRequest request(Inputs inputs) {
        ShockRequest.Builder request =
                ShockRequest.newBuilder().setOptions(model.options()).setTable(WorldFiles.table(table, inputs));
        Flags.ifGiven(firms, file -> request.setFirms(inputs.table(file)));
        Flags.ifGiven(exports, file -> request.setExports(inputs.table(file)));
        Flags.ifGiven(imports, file -> request.setImports(inputs.table(file)));
        Flags.ifGiven(shocks, file -> request.setShocks(inputs.table(file)));
        Flags.ifGiven(history, file -> request.setHistory(inputs.table(file)));
        return request.build();
    }
}
