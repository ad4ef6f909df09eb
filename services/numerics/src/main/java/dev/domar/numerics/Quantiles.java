package dev.domar.numerics;

import dev.domar.core.CountingSort;
import java.util.Arrays;
import org.hipparchus.util.KthSelector;

/**
 * Quantiles of arrays that hold at least one number and no NaN. They interpolate linearly between neighbouring values,
 * as R and NumPy do by default. The neighbours are found by selection, which a bootstrap can afford where sorting is
 * too slow.
 */
public final class Quantiles {
    private static final int FEW = 64;
    private static final int USUAL_COPIES = 4;
    private static final int CACHED_PIVOTS = 1023;
    private static final double ROUNDING = 1e-9;
    private static final KthSelector SELECTOR = new KthSelector();

    private Quantiles() {}

    public static double[] of(double[] values, double... probabilities) {
        return reordering(values.clone(), probabilities);
    }

    /** The same as {@link #of}, but saves the copy by reordering {@code values}. */
    public static double[] reordering(double[] values, double... probabilities) {
        if (values.length <= FEW) {
            Arrays.sort(values);
        }
        int[] pivots = new int[isSorted(values) ? 0 : CACHED_PIVOTS];
        Arrays.fill(pivots, -1);
        double[] quantiles = new double[probabilities.length];
        for (int i = 0; i < quantiles.length; i++) {
            quantiles[i] = interpolate(values, pivots, probabilities[i] * (values.length - 1));
        }
        return quantiles;
    }

    /** The bootstrap's percentile interval: the ends that leave equal shares of the draws below and above. */
    public static double[] percentileInterval(double[] draws, double confidence) {
        double tail = (1 - confidence) / 2;
        return of(draws, tail, 1 - tail);
    }

    /**
     * A quantile of sorted values, for trimming at. A position within rounding of a whole number counts as that number,
     * since otherwise a value that lies on the cut-off could fall beyond it.
     *
     * @param empirical whether to follow Stata, which takes a value, or the mean of two, and never interpolates
     */
    public static double cutOff(double[] sorted, double probability, boolean empirical) {
        if (empirical) {
            return empirical(sorted, new int[0], probability * sorted.length);
        }
        double position = probability * (sorted.length - 1);
        int nearest = (int) Math.round(position);
        return Math.abs(position - nearest) < ROUNDING ? sorted[nearest] : interpolate(sorted, new int[0], position);
    }

    /** R's quantiles of type 2: a value, or the mean of two. It reorders {@code values}. */
    public static double[] empirical(double[] values, double... probabilities) {
        int[] pivots = new int[CACHED_PIVOTS];
        Arrays.fill(pivots, -1);
        return Arrays.stream(probabilities)
                .map(probability -> empirical(values, pivots, probability * values.length))
                .toArray();
    }

    private static double empirical(double[] values, int[] pivots, double position) {
        int nearest = (int) Math.round(position);
        if (Math.abs(position - nearest) >= ROUNDING) {
            return select(values, pivots, (int) position);
        }
        double low = select(values, pivots, Math.max(0, nearest - 1));
        return (low + select(values, pivots, Math.min(values.length - 1, nearest))) / 2;
    }

    /**
     * Where the empirical quantile of sorted values with these weights lies: at the first rank whose cumulative weight
     * reaches the target, given twice, or between it and the next if it hits the target exactly.
     */
    public static int[] weightedRanks(double[] weights, double probability) {
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        double target = probability * total;
        double slack = ROUNDING * total / weights.length;
        int last = weights.length - 1;
        int rank = 0;
        double reached = weights[0];
        while (rank < last && reached < target - slack) {
            reached += weights[++rank];
        }
        return new int[] {rank, reached <= target + slack ? Math.min(last, rank + 1) : rank};
    }

    /** The given rows in rising order of their values. Rows that tie keep their order. */
    public static int[] byValue(int[] rows, double[] values) {
        double[] sorted = Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
        Arrays.sort(sorted);
        int[] ranks = Arrays.stream(rows)
                .map(row -> Arrays.binarySearch(sorted, values[row]))
                .toArray();
        return Arrays.stream(CountingSort.order(ranks, rows.length))
                .map(place -> rows[place])
                .toArray();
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
            int end = next + (int) weights[row];
            // Writing a fixed number of copies, for later rows to overwrite, spares a branch that is hard to predict.
            if (next + USUAL_COPIES <= size) {
                for (int copy = 0; copy < USUAL_COPIES; copy++) {
                    repeated[next++] = values[row];
                }
            }
            for (; next < end; next++) {
                repeated[next] = values[row];
            }
            next = end;
        }
        return repeated;
    }

    private static double interpolate(double[] values, int[] pivots, double position) {
        int below = (int) position;
        double low = select(values, pivots, below);
        double high = select(values, pivots, Math.min(below + 1, values.length - 1));
        return low + (position - below) * (high - low);
    }

    // The pivots remember earlier partitions of the values. Sorted values have none.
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
