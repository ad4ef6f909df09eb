package dev.domar.cli.trade;

import dev.domar.cli.core.Flags;
import dev.domar.proto.trade.v1.HistoryOf;
import dev.domar.proto.trade.v1.Markups;
import dev.domar.proto.trade.v1.Profits;
import dev.domar.proto.trade.v1.ShockOptions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The model and the shock of {@code trade shock}. */
final class ShockFlags {
    @Option(
            names = "--home",
            paramLabel = "CODE",
            required = true,
            description = "The country whose firms and GDP are studied.")
    private String home;

    @Option(
            names = "--foreign-productivity",
            paramLabel = "X",
            description = "Multiply productivity in every other country by X.")
    private @Nullable Double foreignProductivity;

    @Option(
            names = "--foreign-demand",
            paramLabel = "X",
            description = "Multiply the taste for home's exports by X^(rho-1).")
    private @Nullable Double foreignDemand;

    @Option(
            names = "--rho",
            paramLabel = "X",
            description = "The elasticity of substitution between firms (default: 3).")
    private @Nullable Double rho;

    @Option(names = "--sigma", paramLabel = "X", description = "That between origins, in final demand (default: 1.5).")
    private @Nullable Double sigma;

    @Option(names = "--eta", paramLabel = "X", description = "That between inputs (default: 1).")
    private @Nullable Double eta;

    @Option(names = "--phi", paramLabel = "X", description = "That between labour and inputs (default: 1).")
    private @Nullable Double phi;

    @Option(
            names = "--psi",
            paramLabel = "X",
            description = "One plus the inverse of the Frisch elasticity (default: 3).")
    private @Nullable Double psi;

    @Option(names = "--profits", paramLabel = "RULE", description = "fixed (default) or vary.")
    private @Nullable String profits;

    @Option(names = "--markups", paramLabel = "RULE", description = "constant (default) or variable.")
    private @Nullable String markups;

    @Option(
            names = "--drop-sectors",
            paramLabel = "S",
            split = ",",
            description = "Sectors, or ranges such as c17..c35, to remove from the table.")
    private List<String> dropSectors = new ArrayList<>();

    @Option(
            names = "--non-tradable",
            paramLabel = "S",
            split = ",",
            description = "Sectors that every country is taken to buy at home.")
    private List<String> nonTradable = new ArrayList<>();

    @Option(
            names = "--distributors",
            paramLabel = "S",
            split = ",",
            description = "Home's sectors that buy its final imports and resell them.")
    private List<String> distributors = new ArrayList<>();

    @Option(names = "--sweep", description = "Also shock each partner alone.")
    private boolean sweep;

    @Option(names = "--influence", description = "Also find the influence of large and small firms on GDP.")
    private boolean influence;

    @Option(
            names = "--influence-by",
            paramLabel = "COLUMN",
            description = "Find that of the groups in this column of the firms' file.")
    private String influenceBy = "";

    @Option(
            names = "--history-of",
            paramLabel = "SERIES",
            description = "What the history measures: tfp (default) or gdp.")
    private @Nullable String historyOf;

    @Option(names = "--history-country", paramLabel = "COLUMN", description = "Its country codes (default: isocode).")
    private String historyCountry = "";

    @Option(names = "--history-time", paramLabel = "COLUMN", description = "Its years (default: year).")
    private String historyTime = "";

    @Option(
            names = "--history-value",
            paramLabel = "COLUMN",
            description = "Its levels (default: rtfpna, or rgdpna for GDP).")
    private String historyValue = "";

    @Option(names = "--history-from", paramLabel = "YEAR", description = "The first year of growth to use.")
    private @Nullable Integer historyFrom;

    @Option(names = "--history-to", paramLabel = "YEAR", description = "The last year of growth to use.")
    private @Nullable Integer historyTo;

    @Mixin
    private SolverFlags solver;

    ShockOptions options() {
        ShockOptions.Builder options = ShockOptions.newBuilder()
                .setHome(home)
                .addAllDropSectors(dropSectors)
                .addAllNonTradable(nonTradable)
                .addAllDistributors(distributors)
                .setSweep(sweep)
                .setInfluence(influence)
                .setInfluenceBy(influenceBy)
                .setHistoryCountry(historyCountry)
                .setHistoryTime(historyTime)
                .setHistoryValue(historyValue);
        Flags.ifGiven(foreignProductivity, options::setForeignProductivity);
        Flags.ifGiven(foreignDemand, options::setForeignDemand);
        Flags.ifGiven(rho, options::setRho);
        Flags.ifGiven(sigma, options::setSigma);
        Flags.ifGiven(eta, options::setEta);
        Flags.ifGiven(phi, options::setPhi);
        Flags.ifGiven(psi, options::setPsi);
        Flags.ifGiven(profits, word -> options.setProfits(Flags.choice(word, Profits.class, "--profits")));
        Flags.ifGiven(markups, word -> options.setMarkups(Flags.choice(word, Markups.class, "--markups")));
        Flags.ifGiven(historyOf, word -> options.setHistoryOf(Flags.choice(word, HistoryOf.class, "--history-of")));
        Flags.ifGiven(historyFrom, options::setHistoryFrom);
        Flags.ifGiven(historyTo, options::setHistoryTo);
        Flags.ifGiven(solver.tolerance, options::setTolerance);
        Flags.ifGiven(solver.maxIterations, options::setMaxIterations);
        return options.build();
    }
}
