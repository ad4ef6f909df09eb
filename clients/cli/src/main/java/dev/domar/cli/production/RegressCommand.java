package dev.domar.cli.production;

import dev.domar.cli.core.AnalysisCommand;
import dev.domar.cli.core.Flags;
import dev.domar.cli.core.Inputs;
import dev.domar.proto.production.v1.ProductionServiceGrpc;
import dev.domar.proto.production.v1.RegressOptions;
import dev.domar.proto.production.v1.RegressRequest;
import dev.domar.proto.production.v1.RegressResponse;
import dev.domar.proto.production.v1.StandardErrorKind;
import io.grpc.MethodDescriptor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "regress",
        description = "Run a linear regression, with weights, instruments and absorbed effects.",
        footer = {
            "%nExample:",
            "  domar sample panel --out panel.csv",
            "  domar regress panel.csv --y y --x l,k --absorb firm,year --cluster firm"
        })
final class RegressCommand extends AnalysisCommand<RegressRequest, RegressResponse> {
    @Parameters(paramLabel = "FILE", description = Inputs.HELP)
    private String file;

    @Option(names = "--y", required = true, paramLabel = "C", description = "The outcome.")
    private String y;

    @Option(names = "--x", split = ",", paramLabel = "C", description = "Exogenous regressors.")
    private List<String> x = new ArrayList<>();

    @Option(names = "--endogenous", split = ",", paramLabel = "C", description = "Endogenous regressors, for 2SLS.")
    private List<String> endogenous = new ArrayList<>();

    @Option(names = "--instruments", split = ",", paramLabel = "C", description = "Their excluded instruments.")
    private List<String> instruments = new ArrayList<>();

    @Option(
            names = "--absorb",
            split = ",",
            paramLabel = "C",
            description = "Effects to absorb; industry#year is an interaction.")
    private List<String> absorb = new ArrayList<>();

    @Option(names = "--weights", paramLabel = "C", description = "Analytic weights.")
    private String weights = "";

    @Option(names = "--cluster", split = ",", paramLabel = "C", description = "Cluster the errors, one or two ways.")
    private List<String> cluster = new ArrayList<>();

    @Option(
            names = "--errors",
            paramLabel = "KIND",
            description = "classical (default), robust, clustered (implied by --cluster) or newey-west (by --lags).")
    private @Nullable String errors;

    @Option(names = "--id", paramLabel = "C", description = "The panel's unit, for Newey-West errors and --out.")
    private String id = "";

    @Option(names = "--time", paramLabel = "C", description = "The period, for Newey-West errors and --out.")
    private String time = "";

    @Option(
            names = "--lags",
            paramLabel = "N",
            description = "Newey-West lags (default: the fourth root of the number of periods).")
    private @Nullable Integer lags;

    @Option(names = "--by", paramLabel = "C", description = "Run one regression for each value of this column.")
    private String by = "";

    @Option(names = "--no-intercept", description = "Leave out the constant term.")
    private boolean noIntercept;

    @Option(names = "--keep-singletons", description = "Keep rows that are alone in a level of an effect.")
    private boolean keepSingletons;

    @Option(names = "--confidence", paramLabel = "X", description = "Coverage of the intervals (default 0.95).")
    private @Nullable Double confidence;

    @Option(names = "--keep", split = ",", paramLabel = "C", description = "Columns to copy into the per-row results.")
    private List<String> keep = new ArrayList<>();

    @Override
    protected MethodDescriptor<RegressRequest, RegressResponse> method() {
        return ProductionServiceGrpc.getRegressMethod();
    }

    @Override
    protected RegressRequest request(Inputs inputs) {
        RegressOptions.Builder options = RegressOptions.newBuilder()
                .setY(y)
                .addAllX(x)
                .addAllEndogenous(endogenous)
                .addAllInstruments(instruments)
                .addAllAbsorb(absorb)
                .setWeights(weights)
                .addAllCluster(cluster)
                .setId(id)
                .setTime(time)
                .setBy(by)
                .setNoIntercept(noIntercept)
                .setKeepSingletons(keepSingletons)
                .addAllKeep(keep);
        Flags.ifGiven(errors, word -> options.setErrors(Flags.choice(word, StandardErrorKind.class, "--errors")));
        Flags.ifGiven(lags, options::setLags);
        Flags.ifGiven(confidence, options::setConfidence);
        return RegressRequest.newBuilder()
                .setOptions(options)
                .setData(inputs.table(file))
                .build();
    }
}
