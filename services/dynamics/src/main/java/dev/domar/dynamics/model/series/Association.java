package dev.domar.dynamics.model.series;

import dev.domar.numerics.Statistics;
import dev.domar.tables.NumberColumn;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * The correlation of two series, over the periods in which both are known.
 *
 * @param name a stable name for programs
 * @param pValue two-sided, as if the periods were independent; NaN where that would mislead
 */
public record Association(String name, String description, double correlation, double pValue, long periods) {
    private static final int LEAST_PERIODS = 3;

    /** The correlation is NaN if the series overlap too little, or one is constant. */
    public static Association of(String name, String description, double[] first, double[] second) {
        int[] both = IntStream.range(0, first.length)
                .filter(t -> Double.isFinite(first[t]) && Double.isFinite(second[t]))
                .toArray();
        int n = both.length;
        double r = n < LEAST_PERIODS
                ? Double.NaN
                : Statistics.correlation(NumberColumn.gather(first, both), NumberColumn.gather(second, both));
        if (!Double.isFinite(r)) {
            return new Association(name, description, Double.NaN, Double.NaN, n);
        }
        double t = Math.abs(r) * Math.sqrt((n - 2) / Math.max(1e-300, 1 - r * r));
        return new Association(name, description, r, 2 * new TDistribution(n - 2).cumulativeProbability(-t), n);
    }
}
