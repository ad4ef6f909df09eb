package dev.domar.dynamics.report;

import dev.domar.dynamics.model.oligopoly.Aggregates;
import dev.domar.dynamics.model.oligopoly.Allocation;
import dev.domar.dynamics.model.oligopoly.Firms;
import dev.domar.dynamics.model.oligopoly.OligopolyEquilibrium;
import dev.domar.numerics.Convergence;
import dev.domar.numerics.Quantiles;
import dev.domar.numerics.Statistics;
import dev.domar.numerics.errors.Warning;
import dev.domar.proto.common.v1.Mark;
import dev.domar.proto.dynamics.v1.SolveOligopolyResponse;
import dev.domar.runtime.results.Figure;
import dev.domar.runtime.results.Findings;
import dev.domar.runtime.results.Grid;
import dev.domar.runtime.results.Phrases;
import dev.domar.runtime.results.SectionWriter;
import dev.domar.runtime.results.Text;
import dev.domar.tables.Column;
import dev.domar.tables.NumberColumn;
import dev.domar.tables.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lays out an oligopoly's equilibrium. */
public final class OligopolyReport {
    private static final double[] PERCENTILES = {0.1, 0.25, 0.5, 0.75, 0.9};
    private static final String AGGREGATE = "The whole economy";
    private static final int MOST_POINTS = 2000;

    private OligopolyReport() {}

    public static SolveOligopolyResponse.Builder results(OligopolyEquilibrium equilibrium) {
        Aggregates totals = equilibrium.aggregates();
        Allocation allocation = equilibrium.allocation();
        return SolveOligopolyResponse.newBuilder()
                .setOutput(totals.output())
                .setWage(totals.wage())
                .setConsumption(totals.consumption())
                .setCapital(totals.capital())
                .setLabour(totals.labour())
                .setTfp(totals.tfp())
                .setRentalRate(totals.parameters().rentalRate())
                .setKappa(totals.kappa())
                .setEta(totals.parameters().eta())
                .setMarkup(allocation.markup())
                .setReturnsToScale(allocation.returnsToScale())
                .setMarkupLoss(equilibrium.markupLoss())
                .setScaleLoss(equilibrium.scaleLoss())
                .setFirms(allocation.operatingFirms())
                .setActiveSectors(allocation.activeSectors())
                .setCr5(allocation.concentration(5))
                .setCr10(allocation.concentration(10))
                .setCr20(allocation.concentration(20))
                .setCr50(allocation.concentration(50))
                .setHhi(allocation.hhi())
                .setOnJump(equilibrium.onJump());
    }

    public static void print(
            OligopolyEquilibrium equilibrium,
            @Nullable Convergence calibration,
            SolveOligopolyResponse.Builder response,
            Findings findings) {
        Allocation allocation = equilibrium.allocation();
        Firms firms = allocation.firms();
        SectionWriter economy = findings.section("Economy")
                .fact("Firms", Text.count(response.getFirms()) + " of " + Text.count(firms.size()) + " operate")
                .fact(
                        "Sectors",
                        Text.count(response.getActiveSectors()) + " of " + Text.count(firms.sectors().length)
                                + " produce")
                .convergence(equilibrium.convergence());
        findings.finding(finding(response));
        printAggregates(response, findings);
        printDistributions(allocation, findings);
        findings.statistic("firms", (double) response.getFirms())
                .statistic("active_sectors", response.getActiveSectors())
                .statistic("on_jump", equilibrium.onJump() ? 1 : 0);
        if (calibration != null) {
            economy.convergence(calibration);
            new StatisticList(findings, response)
                    .number("eta", "Elasticity within sectors")
                    .number("fixed_cost_mean", "Mean fixed cost")
                    .number("sector_tail", "Pareto exponent of sectors")
                    .number("firm_tail", "Pareto exponent of firms")
                    .print("Calibrated parameters");
        }
        if (equilibrium.aggregates().fixedCosts() > response.getOutput()) {
            findings.warn(
                    new Warning(
                            "FIXED_COSTS_EXCEED_OUTPUT",
                            "Fixed costs add up to more than output, so TFP and its loss from returns to scale say little. Lower `fixed_cost_mean` or `psi`."));
        }
        if (equilibrium.onJump()) {
            findings.warn(new Warning(
                    "ENTRY_JUMP",
                    "Entry makes the demand for labour jump over its supply. The market clears with the firms on the near"
                            + " side of the jump, but at these prices the entry rule would choose differently."));
        }
        findings.chart(() -> Figure.histogram(
                        "Markups of firms", "Price over marginal cost", allocation.get(Allocation.Result.MARKUP)))
                .chart(() -> Figure.histogram(
                                "Markups of sectors", "Price over marginal cost", "Sectors", allocation.sectorMarkups())
                        .marking(AGGREGATE, response.getMarkup()))
                .chart(() -> Figure.histogram(
                                "Returns to scale of sectors",
                                "Average over marginal cost",
                                "Sectors",
                                allocation.sectorReturnsToScale())
                        .marking(AGGREGATE, response.getReturnsToScale()))
                .chart(() -> Figure.histogram(
                                "Productivity of sectors",
                                "Log TFP",
                                "Sectors",
                                Arrays.stream(allocation.sectorTfp())
                                        .map(Math::log)
                                        .toArray())
                        .marking(AGGREGATE, Math.log(response.getTfp())))
                .mainChart(() -> bySize(allocation));
    }

    public static Table rows(Allocation allocation) {
        Firms firms = allocation.firms();
        double[] operates = Arrays.stream(allocation.get(Allocation.Result.OUTPUT))
                .map(output -> Double.isNaN(output) ? 0 : 1)
                .toArray();
        List<Column> columns = new ArrayList<>(List.of(
                firms.sector().renamed("sector"),
                new NumberColumn("productivity", firms.productivity()),
                new NumberColumn("fixed_cost", firms.fixedCost()),
                new NumberColumn("operates", operates)));
        for (Allocation.Result result : Allocation.Result.values()) {
            columns.add(new NumberColumn(result.name().toLowerCase(Locale.ROOT), allocation.get(result)));
        }
        return new Table("", columns);
    }

    private static String finding(SolveOligopolyResponse.Builder response) {
        return "The aggregate markup is " + Phrases.number(response.getMarkup()) + ", and returns to scale are "
                + Phrases.number(response.getReturnsToScale()) + ". The loss of log TFP from markups is "
                + Phrases.percent(response.getMarkupLoss()) + ".";
    }

    private static void printAggregates(SolveOligopolyResponse.Builder response, Findings findings) {
        new StatisticList(findings, response)
                .number("output", "Output")
                .number("wage", "Wage")
                .number("consumption", "Consumption")
                .number("capital", "Capital")
                .number("labour", "Labour")
                .number("tfp", "TFP")
                .number("rental_rate", "Rental rate")
                .number("kappa", "Cost of inputs relative to demand")
                .number("markup", "Markup")
                .number("returns_to_scale", "Returns to scale")
                .print("Aggregates");
        new StatisticList(findings, response)
                .percent("markup_loss", "From markups")
                .percent("scale_loss", "From returns to scale")
                .print("Loss of log TFP")
                .note(
                        "The second part is accounting, since a planner would pay the same fixed costs. It can be negative.");
        new StatisticList(findings, response)
                .percent("cr5", "5 largest firms' share of sales")
                .percent("cr10", "10 largest")
                .percent("cr20", "20 largest")
                .percent("cr50", "50 largest")
                .number("hhi", "Mean HHI of sectors, from 0 to 1")
                .print("Concentration");
    }

    private static void printDistributions(Allocation allocation, Findings findings) {
        Grid grid = new Grid().text("Variable").fixed("Mean", 4);
        Arrays.stream(PERCENTILES).forEach(percentile -> grid.fixed("p" + Math.round(100 * percentile), 4));
        Map<String, double[]> variables = new LinkedHashMap<>();
        variables.put("Firm share", allocation.ofOperating(Allocation.Result.SHARE));
        variables.put("Firm markup", allocation.ofOperating(Allocation.Result.MARKUP));
        variables.put("Sector markup", allocation.sectorMarkups());
        variables.put("Firm returns to scale", allocation.ofOperating(Allocation.Result.RETURNS_TO_SCALE));
        variables.put("Sector returns to scale", allocation.sectorReturnsToScale());
        variables.forEach((label, values) -> {
            double mean = Statistics.mean(values);
            findings.statistic("mean_" + label.toLowerCase(Locale.ROOT).replace(' ', '_'), mean);
            grid.row(Stream.<Object>concat(
                            Stream.of(label, mean),
                            Arrays.stream(Quantiles.of(values, PERCENTILES)).boxed())
                    .toArray());
        });
        findings.section("Distributions").table(grid);
    }

    private static Figure bySize(Allocation allocation) {
        int firms = allocation.operatingFirms();
        int stride = 1 + firms / MOST_POINTS;
        int[] drawn = IntStream.range(0, firms).filter(i -> i % stride == 0).toArray();
        Function<Allocation.Result, double[]> values =
                result -> NumberColumn.gather(allocation.ofOperating(result), drawn);
        double[] shares = Plots.percent(values.apply(Allocation.Result.SHARE));
        return new Figure(
                        "Markups and returns to scale by size",
                        "Share of the sector's sales (%)",
                        "Ratio to marginal cost")
                .logX()
                .series("Returns to scale", Mark.MARK_POINTS, shares, values.apply(Allocation.Result.RETURNS_TO_SCALE))
                .series("Markup", Mark.MARK_POINTS, shares, values.apply(Allocation.Result.MARKUP))
                .caption(stride == 1 ? "" : "One firm in " + stride + " is drawn.");
    }
}
