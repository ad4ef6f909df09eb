package dev.domar.markup.model.decomposition;

import java.util.Arrays;

/**
 * The appeal λ at which a firm's products use up its materials: Σ c/(q + λ) = 1, where c = α·r·R/M for each product.
 *
 * @param shares each product's term at the root, which is its share of the firm's materials
 * @param residual how far the shares are from summing to 1
 */
record AppealRoot(double[] shares, int iterations, double residual) {
    static final double TOLERANCE = 1e-13;
    private static final int MOST_ITERATIONS = 200;

    /** Every {@code c} must be positive; there is then one root above −min q. */
    static AppealRoot solve(double[] c, double[] q) {
        // The unknown is x = λ + min q, so that no digits are lost when the root lies close to the pole.
        double lowest = Arrays.stream(q).min().orElseThrow();
        double x = 0;
        for (int p = 0; p < c.length; p++) {
            x = Math.max(x, c[p] - (q[p] - lowest));
        }
        double[] shares = new double[c.length];
        for (int iteration = 0; ; iteration++) {
            double sum = 0;
            double slope = 0;
            for (int p = 0; p < c.length; p++) {
                double gap = (q[p] - lowest) + x;
                shares[p] = c[p] / gap;
                sum += shares[p];
                slope += shares[p] / gap;
            }
            if (Math.abs(sum - 1) <= TOLERANCE || iteration == MOST_ITERATIONS) {
                return new AppealRoot(shares, iteration, Math.abs(sum - 1));
            }
            // Newton's step on 1/sum, which is concave: from a start below the root it never overshoots.
            x += sum * (sum - 1) / slope;
        }
    }

    boolean converged() {
        return residual <= TOLERANCE;
    }
}
