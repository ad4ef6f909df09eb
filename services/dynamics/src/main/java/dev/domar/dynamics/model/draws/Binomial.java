package dev.domar.dynamics.model.draws;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.special.Gamma;

/** Exact binomial draws with one probability and any number of trials, at a cost that does not grow with the trials. */
public final class Binomial {
    private static final double LEAST_MEAN_FOR_REJECTION = 10;
    private static final double[] STIRLING_ERRORS = IntStream.range(0, 64)
            .mapToDouble(
                    k -> Gamma.logGamma(k + 1.0) - (k + 0.5) * Math.log(k + 1.0) + k + 1 - Math.log(2 * Math.PI) / 2)
            .toArray();

    private Binomial() {}

    public static long draw(long trials, double probability, UniformRandomProvider random) {
        if (trials == 0 || probability <= 0) {
            return 0;
        }
        if (probability > 0.5) {
            return trials - draw(trials, 1 - probability, random);
        }
        return trials * probability < LEAST_MEAN_FOR_REJECTION
                ? byInversion(trials, probability, random)
                : byRejection(trials, probability, random);
    }

    private static long byInversion(long trials, double p, UniformRandomProvider random) {
        double odds = p / (1 - p);
        double none = Math.exp(trials * Math.log1p(-p));
        while (true) {
            double rest = random.nextDouble();
            double mass = none;
            // Rounding can leave a sliver past the last outcome; a draw that lands there is made again.
            for (long k = 0; mass > 0; k++) {
                if (rest < mass) {
                    return k;
                }
                rest -= mass;
                mass *= odds * (trials - k) / (k + 1);
            }
        }
    }

    // Transformed rejection with squeeze (Hörmann 1993, algorithm BTRS), whose constants these are.
    private static long byRejection(long trials, double p, UniformRandomProvider random) {
        double spread = Math.sqrt(trials * p * (1 - p));
        double b = 1.15 + 2.53 * spread;
        double a = -0.0873 + 0.0248 * b + 0.01 * p;
        double squeeze = 0.92 - 4.2 / b;
        long mode = (long) ((trials + 1) * p);
        double centre = Math.fma((double) trials, p, (double) -mode) + 0.5;
        while (true) {
            double u = random.nextDouble() - 0.5;
            double v = random.nextDouble();
            double edge = 0.5 - Math.abs(u);
            double offset = Math.floor((2 * a / edge + b) * u + centre);
            if (offset < -mode || offset > trials - mode) {
                continue;
            }
            long k = mode + (long) offset;
            if (edge >= 0.07 && v <= squeeze) {
                return k;
            }
            double height = v * (2.83 + 5.1 / b) * spread / (a / (edge * edge) + b);
            if (Math.log(height) <= logMassRatio(trials, p, k, mode)) {
                return k;
            }
        }
    }

    // ln f(k)/f(m), arranged so that no two large terms cancel, even at 10^15 trials.
    private static double logMassRatio(long n, double p, long k, long m) {
        double gap = (double) (k - m);
        return (m + 0.5) * Math.log1p(-gap / (k + 1))
                + (n - m + 0.5) * Math.log1p(gap / (n - k + 1))
                + gap * Math.log((n - k + 1) * p / ((k + 1) * (1 - p)))
                + stirlingError(m)
                + stirlingError(n - m)
                - stirlingError(k)
                - stirlingError(n - k);
    }

    private static double stirlingError(long k) {
        if (k < STIRLING_ERRORS.length) {
            return STIRLING_ERRORS[(int) k];
        }
        double inverse = 1.0 / (k + 1);
        double square = inverse * inverse;
        return (1.0 / 12 - (1.0 / 360 - square / 1260) * square) * inverse;
    }
}
