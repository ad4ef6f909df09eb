package dev.domar.numerics.regression;

import dev.domar.numerics.kernels.ScalarKernels;
import org.jspecify.annotations.Nullable;

/** Arithmetic on whole columns, long or short. */
final class Columns {
    private Columns() {}

    /** y += factor · x. */
    static void addScaled(double factor, double[] x, double[] y) {
        ScalarKernels.INSTANCE.addScaled(factor, x, y, x.length);
    }

    static void scale(double factor, double[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= factor;
        }
    }

    static double length(double[] values) {
        return Math.sqrt(ScalarKernels.INSTANCE.dot(values, values));
    }

    static double length(double[] values, double @Nullable [] weights) {
        if (weights == null) {
            return length(values);
        }
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += weights[i] * values[i] * values[i];
        }
        return Math.sqrt(sum);
    }

    /** The sum of one or more columns, each times its coefficient. */
    static double[] combine(double[][] columns, double[] coefficients) {
        double[] sum = new double[columns[0].length];
        for (int j = 0; j < columns.length; j++) {
            addScaled(coefficients[j], columns[j], sum);
        }
        return sum;
    }

    static double[] gather(double[] values, int[] rows) {
        double[] selected = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            selected[i] = values[rows[i]];
        }
        return selected;
    }
}
