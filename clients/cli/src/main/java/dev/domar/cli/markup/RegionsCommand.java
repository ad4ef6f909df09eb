package dev.domar.cli.markup;

import static dev.domar.cli.core.Flags.ifGiven;

import dev.domar.cli.core.AnalysisCommand;
import dev.domar.cli.core.Inputs;
import dev.domar.proto.markup.v1.CompareRegionsRequest;
import dev.domar.proto.markup.v1.CompareRegionsResponse;
import dev.domar.proto.markup.v1.MarkupServiceGrpc;
import dev.domar.proto.markup.v1.RegionOptions;
import io.grpc.MethodDescriptor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "regions",
        description = "Average outcomes by region, and regress them on log density.",
        footer = {
            "%nExample:",
            "  domar sample products --out products.csv",
            "  domar decompose products.csv --id firm --time year --product product --quantity q --revenue r \\",
            "      --labour l --capital k --materials m --materials-cost materials_cost --method fmmm \\",
            "      --keep region,density,density_1831 --out parts.csv",
            "  domar regions parts.csv --region region --time year --product product --weight sales \\",
            "      --density density --instruments density_1831"
        })
final class RegionsCommand extends AnalysisCommand<CompareRegionsRequest, CompareRegionsResponse> {
    @Parameters(paramLabel = "FILE", description = Inputs.HELP)
    private String file;

    @Option(names = "--region", paramLabel = "C", description = "The column of regions.")
    private String region = "";

    @Option(names = "--time", paramLabel = "C", description = "The column of periods.")
    private String time = "";

    @Option(
            names = "--product",
            paramLabel = "C",
            description = "The column of products (default: all firms make the same one).")
    private String product = "";

    @Option(
            names = "--id",
            paramLabel = "C",
            description = "The column of firms, to find products that only one firm makes.")
    private String id = "";

    @Option(
            names = "--outcomes",
            paramLabel = "C",
            split = ",",
            description = "The outcomes (default: those that decompose writes).")
    private List<String> outcomes = new ArrayList<>();

    @Option(
            names = "--weight",
            paramLabel = "C",
            description = "A weight in levels, such as sales or allocated_wage_bill (default: equal).")
    private String weight = "";

    @Option(names = "--density", paramLabel = "C", description = "The region's log density.")
    private String density = "";

    @Option(
            names = "--instruments",
            paramLabel = "C",
            split = ",",
            description = "Log instruments for density, such as historical densities.")
    private List<String> instruments = new ArrayList<>();

    @Option(names = "--controls", paramLabel = "C", split = ",", description = "Further regressors of the region.")
    private List<String> controls = new ArrayList<>();

    @Option(names = "--levels", description = "Density and its instruments are levels: take their logs.")
    private boolean levels;

    @Option(
            names = "--region-data",
            paramLabel = "FILE",
            description = "A table with one row for each region, that holds density, instruments and controls.")
    private @Nullable String regionData;

    @Option(names = "--confidence", paramLabel = "X", description = "The coverage of intervals (default: 0.95).")
    private @Nullable Double confidence;

    @Override
    protected MethodDescriptor<CompareRegionsRequest, CompareRegionsResponse> method() {
        return MarkupServiceGrpc.getCompareRegionsMethod();
    }

    @Override
    protected CompareRegionsRequest request(Inputs inputs) {
        RegionOptions.Builder options = RegionOptions.newBuilder()
                .setRegion(region)
                .setTime(time)
                .setProduct(product)
                .setId(id)
                .addAllOutcomes(outcomes)
                .setWeight(weight)
                .setDensity(density)
                .addAllInstruments(instruments)
                .addAllControls(controls)
                .setLevels(levels);
        ifGiven(confidence, options::setConfidence);
        CompareRegionsRequest.Builder request =
                CompareRegionsRequest.newBuilder().setOptions(options).setData(inputs.table(file));
        ifGiven(regionData, name -> request.setRegionData(inputs.table(name)));
        return request.build();
    }
}
