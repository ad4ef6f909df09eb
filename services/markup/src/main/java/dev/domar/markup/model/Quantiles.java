package dev.domar.markup.model;

import dev.domar.numerics.Statistics;
import java.util.Arrays;
import org.hipparchus.util.KthSelector;

/** The quantiles of {@link Statistics#quantiles}, by selection, which a bootstrap can afford where sorting is too slow. */
public final class Quantiles {
    private static final int FEW = 64;
    private static final int CACHED_PIVOTS = 1023;
    private static final KthSelector SELECTOR = new KthSelector();

    private Quantiles() {}

    /** Reorders {@code values}, which hold at least one number and no NaN. */
    public static double[] of(double[] values, double... probabilities) {
        if (values.length <= FEW) {
            Arrays.sort(values);
        }
        int[] pivots = new int[isSorted(values) ? 0 : CACHED_PIVOTS];
        Arrays.fill(pivots, -1);
        double[] quantiles = new double[probabilities.length];
        for (int i = 0; i < quantiles.length; i++) {
            double position = probabilities[i] * (values.length - 1);
            int below = (int) position;
            double low = select(values, pivots, below);
            double high = select(values, pivots, Math.min(below + 1, values.length - 1));
            quantiles[i] = low + (position - below) * (high - low);
        }
        return quantiles;
    }

    /** The values of the given rows, each as often as its whole-number weight. */
    public static double[] repeated(int[] rows, double[] values, double[] weights) {
        int size = 0;
        for (int row : rows) {
            size += (int) weights[row];
        }
        double[] repeated = new double[size];
        int next = 0;
        for (int row : rows) {
            for (int copies = (int) weights[row]; copies > 0; copies--) {
                repeated[next++] = values[row];
            }
        }
        return repeated;
    }

    private static double select(double[] values, int[] pivots, int rank) {
        return pivots.length == 0 ? values[rank] : SELECTOR.select(values, pivots, rank);
    }

    private static boolean isSorted(double[] values) {
        for (int i = 1; i < values.length; i++) {
            if (values[i] < values[i - 1]) {
                return false;
            }
        }
        return true;
    }
}
