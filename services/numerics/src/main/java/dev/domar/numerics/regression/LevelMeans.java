package dev.domar.numerics.regression;

import org.jspecify.annotations.Nullable;

/** Weighted sums and means of a column within the levels of one factor. */
final class LevelMeans {
    private final int[] codes;
    private final double @Nullable [] weights;
    private final double[] inverseTotals;

    LevelMeans(Factor factor, double @Nullable [] weights) {
        this.codes = factor.codes();
        this.weights = weights;
        this.inverseTotals = new double[factor.levels()];
        for (int row = 0; row < codes.length; row++) {
            if (codes[row] < 0) {
                throw new IllegalArgumentException("Factor " + factor.name() + " is missing in row " + row + ".");
            }
            inverseTotals[codes[row]] += weights == null ? 1 : weights[row];
        }
        for (int level = 0; level < inverseTotals.length; level++) {
            inverseTotals[level] = inverseTotals[level] > 0 ? 1 / inverseTotals[level] : 0;
        }
    }

    /** One over each level's total weight, or zero for a level without weight. */
    double[] inverseTotals() {
        return inverseTotals;
    }

    /** Adds each level's weighted sum to {@code sums[offset + level]}. */
    void addSums(double[] values, double[] sums, int offset) {
        double[] w = weights;
        for (int row = 0; row < codes.length; row++) {
            sums[offset + codes[row]] += w == null ? values[row] : w[row] * values[row];
        }
    }

    /** Subtracts {@code effects[offset + level]} from each row. */
    void subtract(double[] values, double[] effects, int offset) {
        for (int row = 0; row < codes.length; row++) {
            values[row] -= effects[offset + codes[row]];
        }
    }

    void subtractMeans(double[] values) {
        double[] means = new double[inverseTotals.length];
        addSums(values, means, 0);
        for (int level = 0; level < means.length; level++) {
            means[level] *= inverseTotals[level];
        }
        subtract(values, means, 0);
    }
}
