package dev.domar.trade.report;

import dev.domar.proto.common.v1.Mark;
import dev.domar.proto.trade.v1.GroupInfluence;
import dev.domar.runtime.results.Figure;
import dev.domar.runtime.results.Findings;
import dev.domar.trade.model.shock.harmonise.TradeIntensity;
import dev.domar.trade.model.shock.scenario.CalibratedWorld;
import java.util.Arrays;
import java.util.List;

/** Figures 1 and 7 of di Giovanni, Levchenko and Méjean: which firms trade, and what that does to their influence. */
public final class ExposureCharts {
    private ExposureCharts() {}

    public static void addIntensities(CalibratedWorld calibration, Findings findings) {
        if (calibration.exports().exists()) {
            findings.chart(
                    () -> distribution("Export intensity", "Exports over sales (%)", calibration.exports())
                            .caption(
                                    "Only sectors in which some firm exports count. Where the points lie below the line, larger firms export more."));
        }
        if (calibration.imports().exists()) {
            findings.chart(
                    () -> distribution("Import intensity", "Imports over spending on inputs (%)", calibration.imports())
                            .caption("Where the points lie below the line, larger firms import more."));
        }
    }

    static Figure influenceAndShock(List<GroupInfluence> groups) {
        return new Figure(
                        "Influence and the size of the shock",
                        "Fall in marginal cost (%)",
                        "Influence over Domar weight")
                .series(
                        "Groups of firms",
                        Mark.MARK_POINTS,
                        Diagnostics.percent(groups, group -> -group.getCostGrowth()),
                        groups.stream()
                                .mapToDouble(group -> group.getInfluence() / group.getDomarWeight())
                                .toArray())
                .labels(groups.stream().map(GroupInfluence::getGroup).toList())
                .caption(
                        "The Domar weight is sales over GDP. A shock is dampened where the firms that it helps most have the least influence for their size.");
    }

    private static Figure distribution(String title, String label, TradeIntensity intensity) {
        double[] limits = percent(TradeIntensity.limits());
        return new Figure(title, label, "Share at or below (%)")
                .series("Firms", Mark.MARK_LINE, limits, percent(intensity.ofFirms()))
                .series("Value added", Mark.MARK_POINTS, limits, percent(intensity.ofValueAdded()));
    }

    private static double[] percent(double[] shares) {
        return Arrays.stream(shares).map(share -> 100 * share).toArray();
    }
}
