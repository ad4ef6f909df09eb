package dev.domar.cli.markup;

import static dev.domar.cli.core.Flags.choice;
import static dev.domar.cli.core.Flags.ifGiven;

import dev.domar.cli.core.AnalysisCommand;
import dev.domar.cli.core.Inputs;
import dev.domar.proto.markup.v1.Allocation;
import dev.domar.proto.markup.v1.DecomposeOptions;
import dev.domar.proto.markup.v1.DecomposeRequest;
import dev.domar.proto.markup.v1.DecomposeResponse;
import dev.domar.proto.markup.v1.MarkupServiceGrpc;
import dev.domar.proto.production.v1.Form;
import dev.domar.proto.production.v1.TechnologyMethod;
import dev.domar.proto.production.v1.TechnologyOptions;
import io.grpc.MethodDescriptor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "decompose",
        description = "Split revenue TFP into quantity TFP, demand and scale, with markups by product.",
        footer = {
            "%nExample:",
            "  domar sample products --out products.csv",
            "  domar decompose products.csv --id firm --time year --product product --quantity q --revenue r \\",
            "      --labour l --capital k --materials m --materials-cost materials_cost --method fmmm \\",
            "      --keep region,density,density_1831 --out parts.csv"
        })
final class DecomposeCommand extends AnalysisCommand<DecomposeRequest, DecomposeResponse> {
    @Parameters(paramLabel = "FILE", description = Inputs.HELP)
    private String file;

    @Option(names = "--id", paramLabel = "C", description = "The column of firms.")
    private String id = "";

    @Option(names = "--time", paramLabel = "C", description = "The column of periods.")
    private String time = "";

    @Option(
            names = "--product",
            paramLabel = "C",
            description = "The column of products (default: all firms make the same one).")
    private String product = "";

    @Option(names = "--quantity", paramLabel = "C", description = "Log physical quantity of the product.")
    private String quantity = "";

    @Option(names = "--revenue", paramLabel = "C", description = "Log revenue from the product.")
    private String revenue = "";

    @Option(names = "--labour", paramLabel = "C", description = "Log labour of the whole firm.")
    private String labour = "";

    @Option(names = "--capital", paramLabel = "C", description = "Log capital of the whole firm.")
    private String capital = "";

    @Option(names = "--materials", paramLabel = "C", description = "Log materials of the whole firm.")
    private String materials = "";

    @Option(
            names = "--materials-cost",
            paramLabel = "C",
            description = "Log spending on materials, in the money of --revenue (default: --materials).")
    private String materialsCost = "";

    @Option(names = "--levels", description = "The variables are levels: take their logs.")
    private boolean levels;

    @Option(names = "--method", paramLabel = "METHOD", description = "dgkp (default) or fmmm.")
    private @Nullable String method;

    @Option(names = "--form", paramLabel = "FORM", description = "cobb-douglas (default), or translog with dgkp.")
    private @Nullable String form;

    @Option(
            names = "--elasticities",
            paramLabel = "X",
            split = ",",
            description = "Those of labour, capital and materials, in place of an estimate.")
    private List<Double> elasticities = new ArrayList<>();

    @Option(
            names = "--by",
            paramLabel = "C",
            description = "Estimate separately for each value of this column, such as the industry.")
    private String by = "";

    @Option(
            names = "--controls",
            paramLabel = "C",
            split = ",",
            description = "Regional variables that shift productivity and demand.")
    private List<String> controls = new ArrayList<>();

    @Option(names = "--no-purge", description = "Use quantity and revenue as observed.")
    private boolean noPurge;

    @Option(
            names = "--single-product-share",
            paramLabel = "X",
            description = "The share of sales in one product that makes a firm single-product (default: 0.9).")
    private @Nullable Double singleProductShare;

    @Option(
            names = "--bootstrap",
            paramLabel = "N",
            description = "Replicates (default: 0, for errors clustered by firm).")
    private @Nullable Integer bootstrap;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the bootstrap (default: 1).")
    private @Nullable Long seed;

    @Option(names = "--confidence", paramLabel = "X", description = "The coverage of intervals (default: 0.95).")
    private @Nullable Double confidence;

    @Option(names = "--keep", paramLabel = "C", split = ",", description = "Columns to copy into the per-row results.")
    private List<String> keep = new ArrayList<>();

    @Option(
            names = "--allocation",
            paramLabel = "RULE",
            description = "How to share inputs among products: demand (default) or revenue (default for translog).")
    private @Nullable String allocation;

    @Option(
            names = "--wage-bill",
            paramLabel = "C",
            description = "Log wage bill of the whole firm, to share out as a weight for regions.")
    private String wageBill = "";

    @Override
    protected MethodDescriptor<DecomposeRequest, DecomposeResponse> method() {
        return MarkupServiceGrpc.getDecomposeMethod();
    }

    @Override
    protected DecomposeRequest request(Inputs inputs) {
        DecomposeOptions.Builder options =
                DecomposeOptions.newBuilder().setTechnology(technology()).setWageBill(wageBill);
        ifGiven(allocation, word -> options.setAllocation(choice(word, Allocation.class, "--allocation")));
        return DecomposeRequest.newBuilder()
                .setOptions(options)
                .setData(inputs.table(file))
                .build();
    }

    private TechnologyOptions technology() {
        TechnologyOptions.Builder options = TechnologyOptions.newBuilder()
                .setId(id)
                .setTime(time)
                .setProduct(product)
                .setQuantity(quantity)
                .setRevenue(revenue)
                .setLabour(labour)
                .setCapital(capital)
                .setMaterials(materials)
                .setMaterialsCost(materialsCost)
                .setLevels(levels)
                .addAllElasticities(elasticities)
                .setBy(by)
                .addAllControls(controls)
                .setNoPurge(noPurge)
                .addAllKeep(keep);
        ifGiven(method, word -> options.setMethod(choice(word, TechnologyMethod.class, "--method")));
        ifGiven(form, word -> options.setForm(choice(word, Form.class, "--form")));
        ifGiven(singleProductShare, options::setSingleProductShare);
        ifGiven(bootstrap, options::setBootstrap);
        ifGiven(seed, options::setSeed);
        ifGiven(confidence, options::setConfidence);
        return options.build();
    }
}
