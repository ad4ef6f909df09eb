package dev.domar.numerics.regression;

import org.hipparchus.special.Beta;
import org.hipparchus.special.Gamma;

/**
 * A test. The statistic is NaN where its covariance is singular, as with fewer clusters than instruments.
 *
 * @param degreesOfFreedom the number of restrictions
 * @param pValue NaN where the statistic has no standard distribution
 */
public record TestStatistic(double statistic, int degreesOfFreedom, double pValue) {
    static TestStatistic chiSquared(double statistic, int restrictions) {
        return new TestStatistic(statistic, restrictions, Gamma.regularizedGammaQ(restrictions / 2.0, statistic / 2));
    }

    // The upper tail is computed directly, so that tiny p-values keep their digits.
    static TestStatistic f(double statistic, int restrictions, int denominator) {
        double x = denominator / (denominator + restrictions * statistic);
        return new TestStatistic(
                statistic, restrictions, Beta.regularizedBeta(x, denominator / 2.0, restrictions / 2.0));
    }
}
