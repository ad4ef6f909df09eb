package dev.domar.dynamics.model.series;

/** Running sums and cross products of a few variables. Feed it values near zero, so that the sums keep their digits. */
public final class Comoments {
    private final int variables;
    // The count, the sums, then the lower triangle of the cross products.
    private final double[] sums;

    public Comoments(int variables) {
        this.variables = variables;
        this.sums = new double[1 + variables + variables * (variables + 1) / 2];
    }

    public void add(double[] values) {
        sums[0]++;
        int next = 1 + variables;
        for (int i = 0; i < variables; i++) {
            sums[1 + i] += values[i];
            for (int j = 0; j <= i; j++) {
                sums[next++] += values[i] * values[j];
            }
        }
    }

    /** Adds the observations behind another's {@link #numbers}, which stand in {@code numbers} from {@code offset}. */
    public Comoments merge(double[] numbers, int offset) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += numbers[offset + i];
        }
        return this;
    }

    public double[] numbers() {
        return sums.clone();
    }

    public long count() {
        return (long) sums[0];
    }

    public double mean(int variable) {
        return sums[1 + variable] / sums[0];
    }

    public double standardDeviation(int variable) {
        return Math.sqrt(Math.max(0, covariance(variable, variable)));
    }

    public double correlation(int first, int second) {
        return covariance(first, second) / (standardDeviation(first) * standardDeviation(second));
    }

    private double covariance(int first, int second) {
        int row = Math.max(first, second);
        double product = sums[1 + variables + row * (row + 1) / 2 + Math.min(first, second)];
        return (product - sums[0] * mean(first) * mean(second)) / (sums[0] - 1);
    }
}
