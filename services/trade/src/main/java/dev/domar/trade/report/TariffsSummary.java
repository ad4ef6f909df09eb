package dev.domar.trade.report;

import dev.domar.numerics.errors.Warning;
import dev.domar.proto.common.v1.Mark;
import dev.domar.proto.trade.v1.RegionChange;
import dev.domar.proto.trade.v1.TariffsResponse;
import dev.domar.proto.trade.v1.WelfareTerms;
import dev.domar.runtime.results.Figure;
import dev.domar.runtime.results.Findings;
import dev.domar.runtime.results.Grid;
import dev.domar.runtime.results.SectionWriter;
import dev.domar.runtime.results.Text;
import dev.domar.tables.Column;
import dev.domar.tables.Names;
import dev.domar.tables.NumberColumn;
import dev.domar.tables.Table;
import dev.domar.tables.TextColumn;
import dev.domar.trade.model.tariff.ExactSplit;
import dev.domar.trade.model.tariff.TariffOutcome;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lays a tariff change's results out for people. */
public final class TariffsSummary {
    private static final int DECIMALS = 3;

    private final TariffsResponse results;
    private final List<RegionChange> regions;
    private final TariffOutcome outcome;
    private final Findings findings;

    public TariffsSummary(TariffsResponse results, TariffOutcome outcome, Findings findings) {
        this.results = results;
        this.regions = results.getRegionsList();
        this.outcome = outcome;
        this.findings = findings;
    }

    public void write(boolean hasScenario, @Nullable ExactSplit split) {
        findings.finding(TradeFindings.ofTariffs(regions));
        model(hasScenario, split);
        changes("Regions", "Region", regions)
                .note(
                        "Real income is the exact change in welfare. The first-order figure, which Caliendo and Parro publish, values the change in trade at the old tariffs.");
        if (results.getBlocsCount() > 0) {
            changes("Blocs", "Bloc", results.getBlocsList())
                    .note(
                            "Members are weighted by baseline income. A bloc's trade is that with the rest of the world.");
        }
        tariffs();
        warnIfFirstOrderMisleads();
        findings.chart(this::welfareByRegion);
        for (String name : results.getOptions().getFocusList()) {
            regionsAndBlocs(results).stream()
                    .filter(region -> region.getRegion().equals(name))
                    .forEach(region -> new FocusSummary(region, findings).write());
        }
        Diagnostics.describe(findings, results.getResidualsList(), results.getChangesList());
        findings.headline(Table.of(
                "",
                TextColumn.of(
                        "region",
                        regionsAndBlocs(results).stream()
                                .map(RegionChange::getRegion)
                                .toList()),
                column(
                        "welfare_first_order",
                        region -> region.getWelfareFirstOrder().getTotal()),
                column("real_income", RegionChange::getRealIncome),
                column("real_wage", RegionChange::getRealWage),
                column("terms_of_trade", region -> region.getWelfareFirstOrder().getTermsOfTrade()),
                column(
                        "volume_of_trade",
                        region -> region.getWelfareFirstOrder().getVolumeOfTrade()),
                column("efficiency", region -> region.getWelfareFirstOrder().getEfficiency()),
                column("wage", RegionChange::getWage),
                column("consumer_prices", RegionChange::getConsumerPrices),
                column("exports", RegionChange::getExports),
                column("imports", RegionChange::getImports),
                column("tariff_before", RegionChange::getTariffBefore),
                column("tariff_after", RegionChange::getTariffAfter),
                column("revenue_before", RegionChange::getRevenueBefore),
                column("revenue_after", RegionChange::getRevenueAfter),
                column("members", region -> Math.max(1, region.getMembersCount()))));
    }

    static List<RegionChange> regionsAndBlocs(TariffsResponse results) {
        return Stream.concat(results.getRegionsList().stream(), results.getBlocsList().stream())
                .toList();
    }

    private void model(boolean hasScenario, @Nullable ExactSplit split) {
        int flows = IntStream.range(0, regions.size())
                .map(region ->
                        outcome.before().policy().differences(outcome.after().policy(), region))
                .sum();
        SectionWriter section = findings.section("Model")
                .fact(
                        "Economy",
                        regions.size() + " regions, "
                                + Text.count(outcome.geography().sectors().size(), "sector") + " (Caliendo and Parro)")
                .fact(
                        "Change",
                        Text.count(flows, "flow")
                                + (hasScenario
                                        ? ", from the scenario alone"
                                        : ", from the data's counterfactual columns"))
                .fact(
                        "Deficits",
                        switch (results.getOptions().getDeficits()) {
                            case DEFICITS_FIXED -> "fixed, as in the data";
                            case DEFICITS_SHARE -> "a fixed share of income, as in the data";
                            default -> "zero, before and after";
                        })
                .fact("Unit", results.getUnit())
                .fact("Numeraire", results.getNumeraire())
                .convergence(outcome.before().verdict())
                .convergence(outcome.after().verdict());
        if (split != null) {
            section.convergence(split.verdict());
        }
        if (flows == 0) {
            findings.warn(new Warning(
                    "NO_CHANGE",
                    "No tariff or trade cost changes, so every result is 0. Give a `scenario` that changes one."));
        }
    }

    private SectionWriter changes(String title, String heading, List<RegionChange> areas) {
        Grid grid = new Grid()
                .text(heading)
                .percent("Real income", DECIMALS)
                .percent("Real wage", DECIMALS)
                .percent("Wage", DECIMALS)
                .percent("Prices", DECIMALS)
                .percent("Exports", 2)
                .percent("Imports", 2)
                .percent("Welfare, first order", DECIMALS);
        areas.forEach(area -> grid.row(
                area.getRegion(),
                area.getRealIncome(),
                area.getRealWage(),
                area.getWage(),
                area.getConsumerPrices(),
                area.getExports(),
                area.getImports(),
                area.getWelfareFirstOrder().getTotal()));
        return findings.section(title).table(grid);
    }

    private void tariffs() {
        List<RegionChange> changing = regionsAndBlocs(results).stream()
                .filter(region -> region.getTariffBefore() != region.getTariffAfter())
                .toList();
        if (changing.isEmpty()) {
            return;
        }
        Grid grid = new Grid()
                .text("Importer")
                .percent("Old mean tariff", 2)
                .percent("New mean tariff", 2)
                .percent("Old revenue", DECIMALS)
                .percent("New revenue", DECIMALS);
        changing.forEach(region -> grid.row(
                region.getRegion(),
                region.getTariffBefore(),
                region.getTariffAfter(),
                region.getRevenueBefore() / region.getIncomeBefore(),
                region.getRevenueAfter() / region.getIncomeAfter()));
        double[] changed = outcome.meanChangedTariffs();
        findings.section("Tariffs")
                .fact(
                        "On the flows that change",
                        Text.percent(changed[0], 2) + " before, " + Text.percent(changed[1], 2) + " after")
                .table(grid)
                .note(
                        "Means are weighted by baseline imports. Revenue is a share of income. The CSV and JSON results list every region.");
    }

    private void warnIfFirstOrderMisleads() {
        List<RegionChange> misled = regions.stream()
                .filter(region ->
                        Diagnostics.parts(region.getWelfareFirstOrder().getTotal(), region.getRealIncome()))
                .sorted(Comparator.comparingDouble(
                        region -> -Math.abs(region.getWelfareFirstOrder().getTotal() - region.getRealIncome())))
                .toList();
        if (misled.isEmpty()) {
            return;
        }
        RegionChange worst = misled.get(0);
        findings.warn(new Warning(
                "FIRST_ORDER_MISLEADS",
                "First-order welfare is far from real income for "
                        + Names.list(
                                misled.stream().map(RegionChange::getRegion).toList()) + ". It gives '"
                        + worst.getRegion() + "' "
                        + Text.percent(worst.getWelfareFirstOrder().getTotal(), DECIMALS)
                        + ", but real income changes by " + Text.percent(worst.getRealIncome(), DECIMALS)
                        + ". It suits only small changes with balanced trade, so quote real_income."));
    }

    private Figure welfareByRegion() {
        List<RegionChange> sorted = regions.stream()
                .sorted(Comparator.comparingDouble(region -> -region.getRealIncome()))
                .toList();
        boolean exact = sorted.get(0).hasSplit();
        List<WelfareTerms> bars = sorted.stream()
                .map(region -> exact ? region.getSplit().getTrade() : region.getWelfareFirstOrder())
                .toList();
        return FocusSummary.stacked("Welfare by region", "Region", bars)
                .series("Real income", Mark.MARK_POINTS, Diagnostics.percent(sorted, RegionChange::getRealIncome))
                .caption(
                        exact
                                ? "The bars are the parts of the change in real income that come through trade."
                                : "The bars sum to first-order welfare. The points are the exact change.");
    }

    private Column column(String name, ToDoubleFunction<RegionChange> value) {
        return new NumberColumn(
                name, regionsAndBlocs(results).stream().mapToDouble(value).toArray());
    }
}
