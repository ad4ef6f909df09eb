package dev.domar.cli.markup;

import static dev.domar.cli.core.Flags.ifGiven;

import com.google.common.primitives.Doubles;
import dev.domar.cli.core.AnalysisCommand;
import dev.domar.cli.core.Inputs;
import dev.domar.cli.production.EstimateFlags;
import dev.domar.proto.markup.v1.EstimateMarkupsRequest;
import dev.domar.proto.markup.v1.EstimateMarkupsResponse;
import dev.domar.proto.markup.v1.MarkupOptions;
import dev.domar.proto.markup.v1.MarkupServiceGrpc;
import io.grpc.MethodDescriptor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "markups",
        description = "Compute each row's markup: a flexible input's elasticity over its share of revenue.",
        footer = {
            "%nExample:",
            "  domar sample products --multi-product 0 --out firms.csv",
            "  domar markups firms.csv --id firm --time year --revenue r --cost materials_cost --elasticity 0.55"
        })
final class MarkupsCommand extends AnalysisCommand<EstimateMarkupsRequest, EstimateMarkupsResponse> {
    @Parameters(paramLabel = "FILE", description = Inputs.HELP)
    private String file;

    @Mixin
    private EstimateFlags production;

    @Option(names = "--flexible", paramLabel = "C", description = "The flexible input, among those in --free.")
    private String flexible = "";

    @Option(names = "--revenue", paramLabel = "C", description = "Log nominal revenue, which also weights the means.")
    private String revenue = "";

    @Option(names = "--cost", paramLabel = "C", description = "Log nominal spending on the flexible input.")
    private String cost = "";

    @Option(
            names = "--share",
            paramLabel = "C",
            description = "The log of the flexible input's share of revenue, in place of --cost.")
    private String share = "";

    @Option(
            names = "--elasticity",
            paramLabel = "X|C",
            description = "The flexible input's elasticity, as a number or a column. Nothing is then estimated.")
    private @Nullable String elasticity;

    @Option(
            names = "--other-costs",
            paramLabel = "C",
            split = ",",
            description = "Log spending on each other input: take the elasticity from cost shares.")
    private List<String> otherCosts = new ArrayList<>();

    @Option(
            names = "--own-cost-share",
            description = "Use each row's own cost share, not the median of its period and --by group.")
    private boolean ownCostShare;

    @Option(
            names = "--returns-to-scale",
            paramLabel = "X|C",
            description =
                    "Returns to scale where nothing is estimated, as a number or a column (default with --other-costs: 1).")
    private @Nullable String returnsToScale;

    @Option(
            names = "--epsilon",
            paramLabel = "C",
            description = "Shocks to purge from log revenue, where nothing is estimated.")
    private String epsilon = "";

    @Option(names = "--uncorrected", description = "Use revenue as observed, without purging it of epsilon.")
    private boolean uncorrected;

    @Option(names = "--price", paramLabel = "C", description = "Log price, for marginal costs.")
    private String price = "";

    @Option(
            names = "--window",
            paramLabel = "N",
            description = "Estimate each period's production function on this many periods around it.")
    private @Nullable Integer window;

    @Option(
            names = "--group",
            paramLabel = "C",
            description = "Summarise for each value of this column (default: that of --by).")
    private String group = "";

    @Option(
            names = "--summary-rows",
            description = "Have --out write the summaries of each period and group, not the firms.")
    private boolean summaryRows;

    @Override
    protected MethodDescriptor<EstimateMarkupsRequest, EstimateMarkupsResponse> method() {
        return MarkupServiceGrpc.getEstimateMarkupsMethod();
    }

    @Override
    protected EstimateMarkupsRequest request(Inputs inputs) {
        MarkupOptions.Builder options = MarkupOptions.newBuilder()
                .setProduction(production.options())
                .setFlexible(flexible)
                .setRevenue(revenue)
                .setCost(cost)
                .setShare(share)
                .addAllOtherCosts(otherCosts)
                .setOwnCostShare(ownCostShare)
                .setEpsilon(epsilon)
                .setUncorrected(uncorrected)
                .setPrice(price)
                .setGroup(group)
                .setSummaryRows(summaryRows);
        ifGiven(elasticity, word -> numberOrColumn(word, options::setElasticity, options::setElasticityColumn));
        ifGiven(
                returnsToScale,
                word -> numberOrColumn(word, options::setReturnsToScale, options::setReturnsToScaleColumn));
        ifGiven(window, options::setWindow);
        return EstimateMarkupsRequest.newBuilder()
                .setOptions(options)
                .setData(inputs.table(file))
                .build();
    }

    private static void numberOrColumn(String word, DoubleConsumer number, Consumer<String> column) {
        Double parsed = Doubles.tryParse(word);
        if (parsed != null && !Character.isLetter(word.charAt(word.length() - 1))) {
            number.accept(parsed);
        } else {
            column.accept(word);
        }
    }
}
