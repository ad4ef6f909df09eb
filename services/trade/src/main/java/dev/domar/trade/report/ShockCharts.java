package dev.domar.trade.report;

import dev.domar.proto.common.v1.Mark;
import dev.domar.proto.trade.v1.CountryChange;
import dev.domar.proto.trade.v1.GroupInfluence;
import dev.domar.proto.trade.v1.GrowthShare;
import dev.domar.proto.trade.v1.HistoryYear;
import dev.domar.proto.trade.v1.PartnerResponse;
import dev.domar.proto.trade.v1.ShockResponse;
import dev.domar.runtime.results.Figure;
import dev.domar.runtime.results.Findings;
import dev.domar.trade.model.shock.equilibrium.ShockOutcome;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The figures of a shock. */
public final class ShockCharts {
    private static final String GROWTH = "Growth in real value added (%)";
    static final String GDP = "Growth in home's real GDP (%)";
    private static final String POINTS = "Contribution to real GDP growth (percentage points)";

    private ShockCharts() {}

    public static void add(ShockResponse results, ShockOutcome outcome, Findings findings) {
        if (outcome.baseline().producers().firms().size() > 0) {
            findings.chart(() -> bySize(results))
                    .chart(() -> Figure.histogram(
                            "Firm responses",
                            GROWTH,
                            Arrays.stream(outcome.growth())
                                    .map(growth -> 100 * growth)
                                    .toArray()))
                    .chart(() -> byStatus(results.getTradeStatusesList()));
        }
        findings.chart(() -> bySector(results.getSectorsList())).chart(() -> byCountry(results.getCountriesList()));
        if (results.getPartnersCount() > 0) {
            findings.chart(() -> byPartner(largestFirst(results.getPartnersList())));
            if (results.hasHomogeneous()) {
                new PartnerScatters(largestFirst(results.getPartnersList())).add(findings);
            }
        }
        if (results.getHistoryCount() > 0) {
            findings.chart(() -> history(results.getHistoryList()));
        }
        if (results.getInfluencesCount() > 0) {
            findings.chart(() -> influence(results.getInfluencesList()))
                    .chart(() -> ExposureCharts.influenceAndShock(results.getInfluencesList()));
        }
    }

    static List<PartnerResponse> largestFirst(List<PartnerResponse> partners) {
        return partners.stream()
                .sorted(Comparator.comparingDouble(
                        partner -> -Math.abs(partner.getHome().getRealGdp())))
                .toList();
    }

    private static Figure bySize(ShockResponse results) {
        List<GrowthShare> bins = results.getSizesList();
        return new Figure("Firm responses by size", "Percentile of value added", GROWTH)
                .categories(names(bins))
                .series("Average firm", Mark.MARK_POINTS, Diagnostics.percent(bins, GrowthShare::getAverage))
                .series(
                        "GDP, by price indices",
                        Mark.MARK_LINE,
                        Diagnostics.percent(bins, unused -> results.getHome().getRealGdp()))
                .caption("The granular residual is positive when larger firms respond more.");
    }

    private static Figure byStatus(List<GrowthShare> statuses) {
        double producers = statuses.stream()
                .mapToDouble(status -> (double) status.getProducers())
                .sum();
        double growth =
                statuses.stream().mapToDouble(GrowthShare::getContribution).sum();
        return new Figure("Firms, GDP and its change, by trade status", "Trade status", "Share (%)")
                .categories(names(statuses))
                .series(
                        "Firms",
                        Mark.MARK_BARS,
                        Diagnostics.percent(statuses, status -> (double) status.getProducers() / producers))
                .series("GDP", Mark.MARK_BARS, Diagnostics.percent(statuses, GrowthShare::getWeight))
                .series(
                        "Change in GDP",
                        Mark.MARK_BARS,
                        Diagnostics.percent(
                                statuses,
                                status -> Math.abs(growth) < 1e-9 ? Double.NaN : status.getContribution() / growth));
    }

    private static Figure bySector(List<GrowthShare> sectors) {
        return new Figure("GDP growth by sector", "Sector", POINTS)
                .categories(names(sectors))
                .series(
                        "Average",
                        Mark.MARK_STACKED_BARS,
                        Diagnostics.percent(sectors, sector -> sector.getContribution() - sector.getGranular()))
                .series("Granular", Mark.MARK_STACKED_BARS, Diagnostics.percent(sectors, GrowthShare::getGranular));
    }

    private static Figure byCountry(List<CountryChange> countries) {
        return new Figure("GDP growth by country", "Country", "Growth (%)")
                .categories(countries.stream().map(CountryChange::getCountry).toList())
                .series(
                        "At base prices",
                        Mark.MARK_BARS,
                        Diagnostics.percent(countries, CountryChange::getGdpAtBasePrices))
                .series("GDP over CPI", Mark.MARK_POINTS, Diagnostics.percent(countries, CountryChange::getCpiGdp));
    }

    private static Figure byPartner(List<PartnerResponse> partners) {
        return new Figure("Each partner shocked alone", "Partner", GDP)
                .categories(partners.stream().map(PartnerResponse::getPartner).toList())
                .series(
                        "Average",
                        Mark.MARK_STACKED_BARS,
                        Diagnostics.percent(
                                partners, partner -> partner.getHome().getAverage()))
                .series(
                        "Granular",
                        Mark.MARK_STACKED_BARS,
                        Diagnostics.percent(
                                partners, partner -> partner.getHome().getGranular()))
                .series(
                        "With homogeneous firms",
                        Mark.MARK_POINTS,
                        Diagnostics.percent(partners, PartnerResponse::getHomogeneousRealGdp));
    }

    private static Figure history(List<HistoryYear> years) {
        double[] x = years.stream().mapToDouble(HistoryYear::getYear).toArray();
        return new Figure("Growth caused from abroad", "Year", GDP)
                .series("Real GDP", Mark.MARK_LINE, x, Diagnostics.percent(years, HistoryYear::getRealGdp))
                .series("Average", Mark.MARK_LINE, x, Diagnostics.percent(years, HistoryYear::getAverage))
                .series("Granular", Mark.MARK_LINE, x, Diagnostics.percent(years, HistoryYear::getGranular));
    }

    private static Figure influence(List<GroupInfluence> groups) {
        return new Figure("Influence on GDP", "Group of firms", "Elasticity of real GDP to productivity")
                .categories(groups.stream().map(GroupInfluence::getGroup).toList())
                .series(
                        "With firms",
                        Mark.MARK_BARS,
                        groups.stream()
                                .mapToDouble(GroupInfluence::getInfluence)
                                .toArray())
                .series(
                        "With one technology a sector",
                        Mark.MARK_BARS,
                        groups.stream()
                                .mapToDouble(GroupInfluence::getHomogeneousInfluence)
                                .toArray());
    }

    private static List<String> names(List<GrowthShare> groups) {
        return groups.stream().map(GrowthShare::getGroup).toList();
    }
}
