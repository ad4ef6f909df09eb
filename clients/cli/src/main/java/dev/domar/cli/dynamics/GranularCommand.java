package dev.domar.cli.dynamics;

import static dev.domar.cli.core.Flags.choice;
import static dev.domar.cli.core.Flags.ifGiven;

import dev.domar.cli.core.AnalysisCommand;
import dev.domar.cli.core.Inputs;
import dev.domar.proto.dynamics.v1.Demean;
import dev.domar.proto.dynamics.v1.DynamicsServiceGrpc;
import dev.domar.proto.dynamics.v1.GranularOptions;
import dev.domar.proto.dynamics.v1.MeasureGranularResidualRequest;
import dev.domar.proto.dynamics.v1.MeasureGranularResidualResponse;
import io.grpc.MethodDescriptor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "granular",
        description = "Add up the largest firms' shocks, and regress growth on them.",
        footer = {
            "%nExample:",
            "  domar sample granular --out firms.csv",
            "  domar granular firms.csv --id firm --time year --sales sales --employment employment \\",
            "      --industry industry --free employment --state capital --proxy materials --gdp gdp --growth growth"
        })
final class GranularCommand extends AnalysisCommand<MeasureGranularResidualRequest, MeasureGranularResidualResponse> {
    @Parameters(paramLabel = "FILE", description = Inputs.HELP)
    private String file;

    @Option(names = "--id", paramLabel = "C", description = "The column of firms.")
    private String id = "";

    @Option(names = "--name", paramLabel = "C", description = "What to call firms in the results (default: --id).")
    private String name = "";

    @Option(names = "--time", paramLabel = "C", description = "The column of periods.")
    private String time = "";

    @Option(names = "--sales", paramLabel = "C", description = "Nominal sales.")
    private String sales = "";

    @Option(names = "--employment", paramLabel = "C", description = "Employment, for models 1 and 2.")
    private String employment = "";

    @Option(names = "--industry", paramLabel = "C", description = "The column of industries.")
    private String industry = "";

    @Option(names = "--exclude", paramLabel = "NAME", description = "An industry to leave out; may be repeated.")
    private List<String> exclude = new ArrayList<>();

    @Option(
            names = {"--models", "--model"},
            paramLabel = "N",
            split = ",",
            description =
                    "1: demeaned growth; 2: labour weights; 3: production function; 4: with firm effects; 5: and common shocks; 0: --shocks (default: all that the columns allow).")
    private List<Integer> models = new ArrayList<>();

    @Option(
            names = {"--orders", "--order"},
            paramLabel = "N",
            split = ",",
            description = "1, 2 or both (default).")
    private List<Integer> orders = new ArrayList<>();

    @Option(names = "--top", paramLabel = "N", description = "The number of largest firms (default: 100).")
    private @Nullable Integer top;

    @Option(names = "--demean", paramLabel = "KIND", description = "overall (default) or industry, for models 1 and 2.")
    private @Nullable String demean;

    @Option(
            names = "--peers",
            paramLabel = "N",
            description = "The largest firms over which that mean is taken (default: --top).")
    private @Nullable Integer peers;

    @Option(names = "--winsorise", paramLabel = "X", description = "The share of shocks to pull in at each end.")
    private @Nullable Double winsorise;

    @Option(names = "--cap", paramLabel = "X", description = "The largest absolute shock.")
    private @Nullable Double cap;

    @Option(names = "--shocks", paramLabel = "C", description = "Your own shocks, as model 0.")
    private String shocks = "";

    @Option(
            names = "--gdp",
            paramLabel = "C",
            description = "Aggregate nominal GDP (default: the total sales in FILE).")
    private String gdp = "";

    @Option(
            names = "--gdp-scale",
            paramLabel = "X",
            description = "Multiply GDP by this to get the units of sales (default: 1).")
    private @Nullable Double gdpScale;

    @Option(
            names = "--total-employment",
            paramLabel = "C",
            description = "Aggregate employment, for model 2 (default: the total in FILE).")
    private String totalEmployment = "";

    @Option(
            names = "--lags",
            paramLabel = "N",
            description = "The lags of the residual in the regression (default: 2).")
    private @Nullable Integer lags;

    @Option(
            names = "--hac-lags",
            paramLabel = "N",
            description = "The lags in its Newey-West errors (default: by the number of periods).")
    private @Nullable Integer hacLags;

    @Option(names = "--dummies", paramLabel = "PERIOD", split = ",", description = "Periods that get a dummy each.")
    private List<String> dummies = new ArrayList<>();

    @Option(names = "--movers", paramLabel = "N", description = "The firms to list for each period (default: 3).")
    private @Nullable Integer movers;

    @Option(names = "--per-firm", description = "Make --out one row for each model, period and firm.")
    private boolean perFirm;

    @Mixin
    private ProductionFlags production;

    @Mixin
    private SeriesFlags series;

    @Override
    protected MethodDescriptor<MeasureGranularResidualRequest, MeasureGranularResidualResponse> method() {
        return DynamicsServiceGrpc.getMeasureGranularResidualMethod();
    }

    @Override
    protected MeasureGranularResidualRequest request(Inputs inputs) {
        MeasureGranularResidualRequest.Builder request =
                MeasureGranularResidualRequest.newBuilder().setOptions(options());
        request.setData(inputs.table(file));
        series.attach(inputs, request::setAggregate);
        return request.build();
    }

    private GranularOptions options() {
        GranularOptions.Builder options = GranularOptions.newBuilder();
        options.setId(id);
        options.setName(name);
        options.setTime(time);
        options.setSales(sales);
        options.setEmployment(employment);
        options.setIndustry(industry);
        options.addAllExclude(exclude);
        options.addAllModels(models);
        options.addAllOrders(orders);
        ifGiven(top, options::setTop);
        ifGiven(demean, word -> options.setDemean(choice(word, Demean.class, "--demean")));
        ifGiven(peers, options::setPeers);
        ifGiven(winsorise, options::setWinsorise);
        ifGiven(cap, options::setCap);
        options.setShocks(shocks);
        options.setGdp(gdp);
        ifGiven(gdpScale, options::setGdpScale);
        options.setTotalEmployment(totalEmployment);
        ifGiven(lags, options::setLags);
        ifGiven(hacLags, options::setHacLags);
        options.addAllDummies(dummies);
        ifGiven(movers, options::setMovers);
        options.setPerFirm(perFirm);
        production.addTo(options);
        series.addTo(options.getSeriesBuilder());
        return options.build();
    }
}
