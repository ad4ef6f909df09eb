package dev.domar.numerics.regression;

import dev.domar.core.Work;
import dev.domar.numerics.kernels.KernelChoice;
import dev.domar.numerics.kernels.ScalarKernels;

/** Errors that are uncorrelated across rows, with one variance or, if robust, any. */
record IndependentErrors(int rows, boolean robust, Work work) implements ErrorModel {
    private static final int BLOCK = 1024;

    @Override
    public double[][] momentCovariance(double[][] columns, double[] residuals) {
        int size = columns.length;
        double[] sums = new double[size * size];
        if (robust) {
            addScoreProducts(columns, residuals, sums);
        } else {
            double variance = ScalarKernels.INSTANCE.dot(residuals, residuals) / rows;
            for (int j = 0; j < size; j++) {
                sums[j * size + j] = variance;
            }
        }
        return Symmetric.of(sums, size);
    }

    @Override
    public double correction(int parameters) {
        return (double) rows / (rows - parameters);
    }

    @Override
    public int degreesOfFreedom(int parameters) {
        return rows - parameters;
    }

    private void addScoreProducts(double[][] columns, double[] residuals, double[] sums) {
        double[][] scores = new double[columns.length][BLOCK];
        for (int start = 0; start < rows; start += BLOCK) {
            work.checkCancelled();
            int length = Math.min(BLOCK, rows - start);
            for (int j = 0; j < columns.length; j++) {
                for (int i = 0; i < length; i++) {
                    scores[j][i] = columns[j][start + i] * residuals[start + i];
                }
            }
            KernelChoice.forCrossProducts(columns.length, residuals.length)
                    .addCrossProducts(scores, scores, length, sums);
        }
    }
}
