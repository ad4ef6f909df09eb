package dev.domar.cli.trade;

import dev.domar.cli.core.AnalysisCommand;
import dev.domar.cli.core.Flags;
import dev.domar.cli.core.Inputs;
import dev.domar.numerics.errors.InputException;
import dev.domar.proto.trade.v1.Deficits;
import dev.domar.proto.trade.v1.TariffsOptions;
import dev.domar.proto.trade.v1.TariffsRequest;
import dev.domar.proto.trade.v1.TariffsResponse;
import dev.domar.proto.trade.v1.TradeServiceGrpc;
import dev.domar.tables.Names;
import io.grpc.MethodDescriptor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "tariffs",
        description = "Find what a change in tariffs does to every region (Caliendo and Parro).",
        footer = {
            "%nExample:",
            "  domar sample world --out world.csv",
            "  domar trade tariffs world.csv --theta 4 --importer WEST --exporter EAST --sector metals --add-points 25"
        })
final class TariffsCommand extends AnalysisCommand<TariffsRequest, TariffsResponse> {
    @Parameters(
            paramLabel = "FOLDER|TABLE",
            description =
                    "A folder with the files trade, intermediate_consumption, final_consumption, value_added, theta and deficit; or a world table, as for 'trade shock'.")
    private String data;

    @Mixin
    private ScenarioFlags scenario;

    @Option(names = "--deficits", paramLabel = "RULE", description = "zero (default) or fixed.")
    private @Nullable String deficits;

    @Option(
            names = "--tariffs",
            paramLabel = "FILE",
            description = "A world table's tariffs, as fractions: importer,exporter,sector,tariff.")
    private @Nullable String tariffs;

    @Option(
            names = "--elasticities",
            paramLabel = "FILE",
            description = "Trade elasticities: sector,value (default: the folder's theta).")
    private @Nullable String elasticities;

    @Option(
            names = "--theta",
            paramLabel = "X",
            description = "The trade elasticity of every sector that --elasticities does not list.")
    private @Nullable Double theta;

    @Option(
            names = "--focus",
            paramLabel = "REGION",
            split = ",",
            description = "The regions whose welfare to split by partner and sector.")
    private List<String> focus = new ArrayList<>();

    @Mixin
    private SolverFlags solver;

    @Override
    protected MethodDescriptor<TariffsRequest, TariffsResponse> method() {
        return TradeServiceGrpc.getTariffsMethod();
    }

    @Override
    protected TariffsRequest request(Inputs inputs) {
        TariffsRequest.Builder request = TariffsRequest.newBuilder();
        TariffsOptions.Builder options = request.getOptionsBuilder().addAllFocus(focus);
        Flags.ifGiven(deficits, word -> options.setDeficits(Flags.choice(word, Deficits.class, "--deficits")));
        Flags.ifGiven(theta, options::setTheta);
        Flags.ifGiven(solver.tolerance, options::setTolerance);
        Flags.ifGiven(solver.maxIterations, options::setMaxIterations);
        scenario.scenario(inputs).ifPresent(request::setScenario);
        Flags.ifGiven(tariffs, file -> request.setTariffs(inputs.table(file)));
        Flags.ifGiven(elasticities, file -> request.setElasticities(inputs.table(file)));
        if (!Inputs.isDataset(data) && Files.isDirectory(Path.of(data))) {
            readFolder(request, inputs);
        } else {
            request.setTable(WorldFiles.table(data, inputs));
        }
        return request.build();
    }

    private void readFolder(TariffsRequest.Builder request, Inputs inputs) {
        request.setTrade(inputs.table(require("trade")))
                .setIntermediateConsumption(inputs.table(require("intermediate_consumption")))
                .setFinalConsumption(inputs.table(require("final_consumption")))
                .setValueAdded(inputs.table(require("value_added")));
        find("deficit").map(inputs::table).ifPresent(request::setDeficit);
        if (elasticities == null && theta == null) {
            request.setElasticities(inputs.table(require("theta")));
        }
    }

    private String require(String name) {
        return find(name)
                .orElseThrow(() -> new InputException(
                        "UNREADABLE_FILE",
                        name,
                        "There is no '" + name + ".csv' in '" + data + "'. Add it, in any format that Domar reads."));
    }

    private Optional<String> find(String name) {
        try (Stream<Path> files = Files.list(Path.of(data))) {
            List<String> found = files.filter(file -> String.valueOf(file.getFileName())
                            .toLowerCase(Locale.ROOT)
                            .startsWith(name + "."))
                    .map(Path::toString)
                    .sorted()
                    .toList();
            if (found.size() > 1) {
                throw new InputException(
                        "AMBIGUOUS_FILE",
                        name,
                        "Each of " + Names.list(found) + " could be the table '" + name + "'. Keep one in the folder.");
            }
            return found.stream().findFirst();
        } catch (IOException e) {
            throw new InputException(
                    "UNREADABLE_FILE", "data", "Cannot list the folder '" + data + "'. Check its permissions.");
        }
    }
}
