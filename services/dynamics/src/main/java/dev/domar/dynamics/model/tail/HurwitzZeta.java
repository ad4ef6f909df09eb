package dev.domar.dynamics.model.tail;

/**
 * The sum over k ≥ 0 of (1 + k/q)^(−s), which is q^s·ζ(s, q), by the Euler-Maclaurin formula.
 *
 * @param first the same sum with each term times ln(1 + k/q)
 * @param second the same with the square of that logarithm
 */
record HurwitzZeta(double sum, double first, double second) {
    // B(2j)/(2j)! for the Bernoulli numbers B.
    private static final double[] BERNOULLI = {
        1.0 / 12, -1.0 / 720, 1.0 / 30240, -1.0 / 1209600, 1.0 / 47900160, -691.0 / 1307674368000L
    };

    static HurwitzZeta of(double s, double q) {
        double sum = 0;
        double first = 0;
        double second = 0;
        int k = 0;
        for (; q + k < 16 + 2 * s; k++) {
            double log = Math.log1p(k / q);
            double term = Math.exp(-s * log);
            sum += term;
            first += term * log;
            second += term * log * log;
            if (k > 1 && term * log <= 1e-18 * first) {
                return new HurwitzZeta(sum, first, second);
            }
        }
        double log = Math.log1p(k / q);
        double term = Math.exp(-s * log);
        double[] rest = remainder(s, q + k);
        return new HurwitzZeta(
                sum + term * rest[0],
                first + term * (log * rest[0] - rest[1]),
                second + term * (log * log * rest[0] - 2 * log * rest[1] + rest[2]));
    }

    double meanLog() {
        return first / sum;
    }

    double varianceOfLog() {
        return second / sum - meanLog() * meanLog();
    }

    // a^s·ζ(s, a) for large a, with its first two derivatives in s.
    private static double[] remainder(double s, double a) {
        double integral = a / (s - 1);
        double[] total = {integral + 0.5, -integral / (s - 1), 2 * integral / ((s - 1) * (s - 1))};
        double rising = 1;
        double slope = 0;
        double curvature = 0;
        for (int m = 0; m < 2 * BERNOULLI.length; m++) {
            curvature = (curvature * (s + m) + 2 * slope) / a;
            slope = (slope * (s + m) + rising) / a;
            rising *= (s + m) / a;
            if (m % 2 == 0) {
                total[0] += BERNOULLI[m / 2] * rising;
                total[1] += BERNOULLI[m / 2] * slope;
                total[2] += BERNOULLI[m / 2] * curvature;
            }
        }
        return total;
    }
}
