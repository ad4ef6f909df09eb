package dev.domar.numerics.regression;

import dev.domar.core.Work;
import dev.domar.numerics.errors.InputException;
import dev.domar.numerics.kernels.ScalarKernels;
import java.util.Arrays;
import java.util.List;

/** Errors correlated over nearby periods of one unit, with Bartlett weights. */
final class NeweyWestErrors implements ErrorModel {
    private static final int ROWS_BETWEEN_CHECKS = 1024;

    // A position is a place in the order of unit and then period.
    private final int[] rows;
    private final int[] starts;
    private final int[] periods;
    private final int periodCount;
    private final int lags;
    private final Work work;

    NeweyWestErrors(StandardErrors errors, List<Factor> units, Sample sample, Work work) {
        Factor unit = units.isEmpty() ? Factor.of("", new int[sample.size()]) : units.get(0);
        this.starts = unit.starts();
        this.rows = unit.rowsByLevel(starts);
        this.periods = new int[rows.length];
        this.work = work;
        long[] packed = new long[rows.length];
        Arrays.setAll(packed, i -> ((long) errors.periods[sample.rows()[rows[i]]] << 32) | rows[i]);
        for (int level = 0; level < unit.levels(); level++) {
            Arrays.sort(packed, starts[level], starts[level + 1]);
            unpack(packed, starts[level], starts[level + 1]);
        }
        this.periodCount = (int) Arrays.stream(periods).distinct().count();
        this.lags = errors.lags.orElse((int) Math.sqrt(Math.sqrt(periodCount)));
        if (periodCount < 2) {
            throw new InputException(
                    "TOO_FEW_PERIODS",
                    "options.time",
                    "The rows used are all in one period, and Newey-West errors need more. Choose robust errors.");
        }
    }

    @Override
    public double[][] momentCovariance(double[][] columns, double[] residuals) {
        int size = columns.length;
        double[][] scores = new double[size][rows.length];
        work.forEach(size, j -> Arrays.setAll(scores[j], i -> columns[j][rows[i]] * residuals[rows[i]]));
        double[] sums = new double[size * size];
        work.forEach(size, j -> {
            double[] past = weightedPast(scores[j]);
            for (int k = 0; k < size; k++) {
                sums[j * size + k] = ScalarKernels.INSTANCE.dot(past, scores[k]);
            }
        });
        return Symmetric.of(sums, size);
    }

    @Override
    public double correction(int parameters) {
        return (rows.length - 1.0) / (rows.length - parameters) * periodCount / (periodCount - 1);
    }

    @Override
    public int degreesOfFreedom(int parameters) {
        return periodCount - 1;
    }

    @Override
    public int lags() {
        return lags;
    }

    // Lags count twice, because averaging the products with their transpose halves them.
    private double[] weightedPast(double[] scores) {
        double[] past = scores.clone();
        double width = lags + 1.0;
        for (int unit = 0; unit + 1 < starts.length; unit++) {
            for (int i = starts[unit]; i < starts[unit + 1]; i++) {
                if (i % ROWS_BETWEEN_CHECKS == 0) {
                    work.checkCancelled();
                }
                for (int k = i - 1; k >= starts[unit] && (long) periods[i] - periods[k] <= lags; k--) {
                    past[i] += 2 * (1 - (periods[i] - periods[k]) / width) * scores[k];
                }
            }
        }
        return past;
    }

    private void unpack(long[] packed, int from, int to) {
        for (int i = from; i < to; i++) {
            rows[i] = (int) packed[i];
            periods[i] = (int) (packed[i] >> 32);
            if (i > from && periods[i] == periods[i - 1]) {
                throw new InputException(
                        "REPEATED_PERIOD",
                        "options.time",
                        "Two rows of one series share a period, so Newey-West errors cannot order them. For a panel,"
                                + " give an `id` that tells the rows of a period apart.");
            }
        }
    }
}
