package dev.domar.trade.report;

import dev.domar.core.Checks;
import dev.domar.numerics.errors.Warning;
import dev.domar.proto.trade.v1.BaselineShift;
import dev.domar.proto.trade.v1.CountryChange;
import dev.domar.proto.trade.v1.GdpGrowth;
import dev.domar.proto.trade.v1.GrowthShare;
import dev.domar.proto.trade.v1.Markups;
import dev.domar.proto.trade.v1.Profits;
import dev.domar.proto.trade.v1.ShockOptions;
import dev.domar.proto.trade.v1.ShockResponse;
import dev.domar.runtime.results.Findings;
import dev.domar.runtime.results.Grid;
import dev.domar.runtime.results.SectionWriter;
import dev.domar.runtime.results.Text;
import dev.domar.tables.SampleAccount;
import dev.domar.trade.model.shock.equilibrium.ShockOutcome;
import dev.domar.trade.model.world.Geography;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Lays a shock's results out for people. */
public final class ShockSummary {
    private static final int DECIMALS = 3;
    private static final int MOST_SHOCKS_SHOWN = 30;

    private final ShockResponse results;
    private final ShockOutcome outcome;
    private final Findings findings;
    private final int firms;

    public ShockSummary(ShockResponse results, ShockOutcome outcome, Findings findings) {
        this.results = results;
        this.outcome = outcome;
        this.findings = findings;
        firms = outcome.baseline().producers().firms().size();
    }

    public void write() {
        findings.finding(TradeFindings.ofShock(results, firms > 0));
        model();
        shocks();
        headline();
        if (firms > 0) {
            findings.section("By size").table(shares("Value added percentile", results.getSizesList()));
            findings.section("By trade status").table(shares("Status", results.getTradeStatusesList()));
        }
        findings.section("By sector")
                .table(shares("Sector", results.getSectorsList()))
                .note("Across sectors, the average is " + percent(results.getSectorAverage())
                        + " and the granular residual " + percent(results.getSectorGranular()) + ".");
        if (results.getSectorGroupsCount() > 0) {
            findings.section("By sector group").table(shares("Group", results.getSectorGroupsList()));
        }
        countries("Countries", "Country", results.getCountriesList());
        if (results.getBlocsCount() > 0) {
            countries("Blocs", "Bloc", results.getBlocsList());
        }
        new ExperimentsSummary(results, findings).write();
        laterStatistics("", results.getHome());
        if (results.hasHomogeneous()) {
            laterStatistics("homogeneous_", results.getHomogeneous());
        }
        warnIfIndexMisleads();
        baseline();
        Diagnostics.describe(findings, results.getResidualsList(), results.getChangesList());
    }

    private void model() {
        ShockOptions options = results.getOptions();
        Geography geography = outcome.baseline().geography();
        SectionWriter section = findings.section("Model")
                .fact(
                        "Table",
                        geography.countries().size() + " countries, "
                                + Text.count(geography.sectors().size(), "sector"))
                .fact(
                        "Elasticities",
                        "rho " + Checks.plain(options.getRho()) + ", sigma " + Checks.plain(options.getSigma())
                                + ", eta " + Checks.plain(options.getEta()) + ", phi " + Checks.plain(options.getPhi())
                                + ", psi " + Checks.plain(options.getPsi()))
                .fact("Profits", options.getProfits() == Profits.PROFITS_VARY ? "vary with sales" : "fixed")
                .fact("Markups", options.getMarkups() == Markups.MARKUPS_VARIABLE ? "variable (Bertrand)" : "constant")
                .fact("Unit", results.getUnit())
                .fact("Numeraire", results.getNumeraire());
        if (firms > 0) {
            long idle = IntStream.range(0, firms)
                    .filter(firm -> !outcome.baseline().producers().isActive(firm))
                    .count();
            SampleAccount account = SampleAccount.of(firms);
            section.sample(
                    "Firms",
                    idle == 0 ? account : account.less("no sales, as reported or in the table's markets", idle));
        }
        section.convergence(outcome.baseline().rebalancing().verdict()).convergence(outcome.verdict());
        if (firms > 0) {
            section.fact("Passes over the firms", Text.count(results.getPasses()));
        }
    }

    private void shocks() {
        Grid grid = new Grid()
                .text("Shock")
                .text("Origin")
                .text("Sector")
                .text("Destination")
                .text("Firm")
                .general("Factor", 8);
        results.getShocksList().stream()
                .limit(MOST_SHOCKS_SHOWN)
                .forEach(shock -> grid.row(
                        shock.getShock(),
                        orAll(shock.getOrigin()),
                        orAll(shock.getSector()),
                        orAll(shock.getDestination()),
                        orAll(shock.getFirm()),
                        shock.getFactor()));
        SectionWriter section = findings.section("Factors applied").table(grid);
        if (results.getShocksCount() > MOST_SHOCKS_SHOWN) {
            section.note("The JSON result lists all " + Text.count(results.getShocksCount()) + ".");
        }
    }

    private void headline() {
        Grid grid = new Grid()
                .text("Economy")
                .text("Measure")
                .percent("GDP", DECIMALS)
                .percent("Average", DECIMALS)
                .percent("Granular", DECIMALS);
        row(grid, firms > 0 ? "With firms" : "One producer a sector", "", results.getHome());
        SectionWriter section =
                findings.section("GDP growth in " + results.getOptions().getHome());
        if (results.hasHomogeneous()) {
            row(grid, "Homogeneous firms", "homogeneous_", results.getHomogeneous());
        } else if (firms > 0) {
            section.note("A shock to single firms has no counterpart among homogeneous firms.");
        }
        if (results.hasAttenuation()) {
            findings.statistic("attenuation", results.getAttenuation());
            section.note("Attenuation: with homogeneous firms, real GDP would move "
                    + Text.fixed(results.getAttenuation(), DECIMALS) + " times as much.");
        }
        section.table(grid)
                .note(
                        "GDP growth is the producers' simple average plus the granular residual. The tables by size, status, sector and partner use the price indices of di Giovanni, Levchenko and Méjean.");
        findings.statistic("sector_average", results.getSectorAverage())
                .statistic("sector_granular", results.getSectorGranular());
    }

    private void row(Grid grid, String label, String prefix, GdpGrowth growth) {
        grid.row(
                        label,
                        "At base prices",
                        growth.getGdpAtBasePrices(),
                        growth.getBasePriceAverage(),
                        growth.getBasePriceGranular())
                .row(label, "Price indices (real_gdp)", growth.getRealGdp(), growth.getAverage(), growth.getGranular())
                .row(label, "Over CPI", growth.getCpiGdp(), growth.getCpiAverage(), growth.getCpiGranular());
        findings.statistic(prefix + "real_gdp", growth.getRealGdp())
                .statistic(prefix + "cpi_gdp", growth.getCpiGdp())
                .statistic(prefix + "average", growth.getAverage())
                .statistic(prefix + "granular", growth.getGranular());
    }

    /** These follow all the statistics of release 0.1.0, which keep their rows. */
    private void laterStatistics(String prefix, GdpGrowth growth) {
        findings.statistic(prefix + "gdp_at_base_prices", growth.getGdpAtBasePrices())
                .statistic(prefix + "base_price_average", growth.getBasePriceAverage())
                .statistic(prefix + "base_price_granular", growth.getBasePriceGranular())
                .statistic(prefix + "cpi_average", growth.getCpiAverage())
                .statistic(prefix + "cpi_granular", growth.getCpiGranular());
    }

    private void warnIfIndexMisleads() {
        String home = results.getOptions().getHome();
        results.getCountriesList().stream()
                .filter(country -> Diagnostics.parts(country.getRealGdp(), country.getGdpAtBasePrices()))
                .max(Comparator.comparing(
                                (CountryChange country) -> country.getCountry().equals(home))
                        .thenComparingDouble(country -> Math.abs(country.getRealGdp() - country.getGdpAtBasePrices())))
                .ifPresent(country -> findings.warn(new Warning(
                        "INDEX_MISLEADS",
                        "Deflating by price indices (real_gdp) gives '" + country.getCountry() + "' "
                                + percent(country.getRealGdp())
                                + ", but GDP at base prices changes by " + percent(country.getGdpAtBasePrices())
                                + ". That index keeps its old weights after buyers have left a good, so it and the splits"
                                + " built on it suit small shocks only. Quote gdp_at_base_prices.")));
    }

    private static Grid shares(String heading, List<GrowthShare> groups) {
        Grid grid = new Grid()
                .text(heading)
                .count("Producers")
                .percent("Share of GDP", 1)
                .percent("Growth", DECIMALS)
                .percent("Average", DECIMALS)
                .percent("Contribution", DECIMALS)
                .percent("Granular", DECIMALS);
        groups.forEach(group -> grid.row(
                group.getGroup(),
                group.getProducers(),
                group.getWeight(),
                group.getGrowth(),
                group.getAverage(),
                group.getContribution(),
                group.getGranular()));
        return grid;
    }

    private void countries(String title, String heading, List<CountryChange> countries) {
        Grid grid = new Grid()
                .text(heading)
                .general("Baseline GDP", 6)
                .percent("At base prices", DECIMALS)
                .percent("Wage", DECIMALS)
                .percent("CPI", DECIMALS)
                .percent("Deflator", DECIMALS)
                .percent("Price indices", DECIMALS)
                .percent("GDP over CPI", DECIMALS);
        countries.forEach(country -> grid.row(
                country.getCountry(),
                country.getBaselineGdp(),
                country.getGdpAtBasePrices(),
                country.getWage(),
                country.getConsumerPrices(),
                country.getDeflator(),
                country.getRealGdp(),
                country.getCpiGdp()));
        findings.section(title)
                .table(grid)
                .note("Baseline GDP is in the table's unit, rescaled to the table's world GDP.");
    }

    private void baseline() {
        BaselineShift shift = results.getBaseline();
        findings.section("Rebalanced baseline")
                .fact(
                        "Nominal world output",
                        Text.percent(shift.getOutputRatio(), 1) + " of the table's, before rescaling")
                .fact("Shares of world output", Text.percent(shift.getOutputShift(), 1) + " moved")
                .fact("Shares of world flows", Text.percent(shift.getFlowShift(), 1) + " moved")
                .fact("Shares of home's output", Text.percent(shift.getHomeShift(), 1) + " moved")
                .note(
                        "The data leave no room for markups, so they are not an equilibrium. The baseline is the solution with no shock.");
    }

    private static String percent(double fraction) {
        return Text.percent(fraction, DECIMALS);
    }

    private static String orAll(String selection) {
        return selection.isEmpty() ? "all" : selection;
    }
}
