package dev.domar.markup.model.decomposition;

import java.util.Arrays;

/** A production function in log labour, capital and materials. */
public final class Technology {
    private static final int TRANSLOG_TERMS = 9;

    private final double[] b;

    /** The coefficients of l, k and m, and for translog then of l², lk, lm, k², km and m². */
    public Technology(double... coefficients) {
        b = Arrays.copyOf(coefficients, TRANSLOG_TERMS);
    }

    /** The log output that the inputs give at a log TFP of zero. */
    public double scale(double l, double k, double m) {
        return l * (b[0] + b[3] * l + b[4] * k + b[5] * m) + k * (b[1] + b[6] * k + b[7] * m) + m * (b[2] + b[8] * m);
    }

    public double labourElasticity(double l, double k, double m) {
        return b[0] + 2 * b[3] * l + b[4] * k + b[5] * m;
    }

    public double materialsElasticity(double l, double k, double m) {
        return b[2] + b[5] * l + b[7] * k + 2 * b[8] * m;
    }

    public double returnsToScale(double l, double k, double m) {
        double capital = b[1] + b[4] * l + 2 * b[6] * k + b[7] * m;
        return labourElasticity(l, k, m) + capital + materialsElasticity(l, k, m);
    }
}
