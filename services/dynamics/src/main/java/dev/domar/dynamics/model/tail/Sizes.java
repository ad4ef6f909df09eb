package dev.domar.dynamics.model.tail;

import dev.domar.dynamics.model.series.Comoments;
import dev.domar.tables.NumberColumn;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Positive sizes as their distinct values in rising order, with the sums from each value up that the fits need. */
public final class Sizes {
    private static final int MOST_BUCKETS = 1 << 16;

    private final double[] values;
    private final double[] logs;
    private final int[] atLeast;
    private final double[] logExcess;

    public Sizes(double[] unsorted) {
        double[] sizes = sorted(unsorted);
        int[] starts = IntStream.range(0, sizes.length)
                .filter(i -> i == 0 || sizes[i] != sizes[i - 1])
                .toArray();
        values = NumberColumn.gather(sizes, starts);
        logs = Arrays.stream(values).map(Math::log).toArray();
        atLeast = Arrays.stream(starts).map(start -> sizes.length - start).toArray();
        logExcess = new double[values.length];
        for (int i = values.length - 2; i >= 0; i--) {
            logExcess[i] = logExcess[i + 1] + atLeast[i + 1] * (logs[i + 1] - logs[i]);
        }
    }

    public int distinct() {
        return values.length;
    }

    public double value(int position) {
        return values[position];
    }

    double log(int position) {
        return logs[position];
    }

    /** The observations at this position or above. */
    public int atLeast(int position) {
        return position < atLeast.length ? atLeast[position] : 0;
    }

    /** The first position whose value reaches the cut-off; {@link #distinct} if none does. */
    public int positionOf(double cutoff) {
        int found = Arrays.binarySearch(values, cutoff);
        return found >= 0 ? found : -found - 1;
    }

    /** The size of the observation with this rank from the top, or the smallest if there are fewer. */
    public double largest(int rank) {
        int position = values.length - 1;
        while (position > 0 && atLeast[position] < rank) {
            position--;
        }
        return values[position];
    }

    /** The mean of ln(size/cutoff) from a position up. */
    double meanLogExcess(int position, double logCutoff) {
        return logExcess[position] / atLeast[position] + (logs[position] - logCutoff);
    }

    /** The sum of squared shares of the total. */
    public double herfindahl() {
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < values.length; i++) {
            double relative = values[i] / values[values.length - 1];
            int ties = atLeast(i) - atLeast(i + 1);
            sum += ties * relative;
            squares += ties * relative * relative;
        }
        return squares / (sum * sum);
    }

    /** Gabaix and Ibragimov's (2011) regression of ln(rank − ½) on ln size; it has no distance. */
    public TailFit rankRegression(double cutoff) {
        int first = positionOf(cutoff);
        Comoments moments = new Comoments(2);
        double[] point = new double[2];
        for (int i = first; i < values.length; i++) {
            point[0] = logs[i] - logs[first];
            for (int rank = atLeast(i + 1) + 1; rank <= atLeast(i); rank++) {
                point[1] = Math.log((rank - 0.5) / atLeast(first));
                moments.add(point);
            }
        }
        double index = -moments.correlation(0, 1) * moments.standardDeviation(1) / moments.standardDeviation(0);
        return new TailFit(cutoff, index, index * Math.sqrt(2.0 / atLeast(first)), atLeast(first), Double.NaN);
    }

    // Sorting would take longer than the search. Positive doubles order as their bits do, so one pass deals them into
    // buckets of about equal width in logs, and little is left to compare.
    private static double[] sorted(double[] sizes) {
        long least = Double.doubleToRawLongBits(Arrays.stream(sizes).min().orElse(1));
        long most = Double.doubleToRawLongBits(Arrays.stream(sizes).max().orElse(1));
        int buckets = Math.min(MOST_BUCKETS, Integer.highestOneBit(sizes.length + 2));
        int shift = Long.SIZE - Long.numberOfLeadingZeros((most - least) / buckets);
        int[] ends = new int[buckets + 1];
        for (double size : sizes) {
            ends[1 + (int) ((Double.doubleToRawLongBits(size) - least) >> shift)]++;
        }
        for (int bucket = 1; bucket <= buckets; bucket++) {
            ends[bucket] += ends[bucket - 1];
        }
        double[] sorted = new double[sizes.length];
        for (double size : sizes) {
            sorted[ends[(int) ((Double.doubleToRawLongBits(size) - least) >> shift)]++] = size;
        }
        for (int bucket = 0; bucket < buckets; bucket++) {
            Arrays.sort(sorted, bucket == 0 ? 0 : ends[bucket - 1], ends[bucket]);
        }
        return sorted;
    }
}
