package dev.domar.numerics.regression;

import dev.domar.numerics.Convergence;
import dev.domar.numerics.errors.Warning;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * A fitted regression.
 *
 * @param terms the intercept, the exogenous regressors and the endogenous ones, less those that were collinear
 * @param degreesOfFreedom those of the t distribution behind p-values and intervals
 * @param outcome the outcome as it was given
 * @param residuals one for each row given, unweighted, and NaN where the row was dropped
 * @param dropped rows by the first cause that applied to them
 * @param collinear the regressors and instruments that were dropped
 * @param effectLevels the levels of each absorbed effect in the rows used
 * @param clusters the number of clusters in each dimension
 * @param lags the lags of Newey-West errors, and otherwise 0
 * @param convergence the verdict on absorbing two or more effects
 */
public record RegressionFit(
        List<String> terms,
        double[] coefficients,
        double[][] covariance,
        int degreesOfFreedom,
        double[] outcome,
        double[] residuals,
        int observations,
        Map<String, Long> dropped,
        List<String> collinear,
        List<Integer> effectLevels,
        List<Integer> clusters,
        int lags,
        Goodness goodness,
        Optional<InstrumentTests> instrumentTests,
        Optional<Convergence> convergence,
        List<Warning> warnings) {
    private static final double QUANTILE_ACCURACY = 1e-13;

    public boolean has(String term) {
        return terms.contains(term);
    }

    /** NaN for a regressor that was dropped as collinear, as are its error, p-value and interval. */
    public double coefficient(String term) {
        int at = position(term);
        return at < 0 ? Double.NaN : coefficients[at];
    }

    public double stdError(String term) {
        int at = position(term);
        return at < 0 ? Double.NaN : Math.sqrt(covariance[at][at]);
    }

    /** Two-sided, against zero. */
    public double pValue(String term) {
        double t = coefficient(term) / stdError(term);
        return TestStatistic.f(t * t, 1, degreesOfFreedom).pValue();
    }

    /** The lower and upper ends of the confidence interval. */
    public double[] interval(String term, double confidence) {
        double margin = stdError(term)
                * new TDistribution(degreesOfFreedom, QUANTILE_ACCURACY)
                        .inverseCumulativeProbability((1 + confidence) / 2);
        return new double[] {coefficient(term) - margin, coefficient(term) + margin};
    }

    /** The outcome less the residual, so the absorbed effects are included. */
    public double[] fitted() {
        double[] fitted = outcome.clone();
        Columns.addScaled(-1, residuals, fitted);
        return fitted;
    }

    private int position(String term) {
        if (!has(term) && !collinear.contains(term)) {
            throw new IllegalArgumentException("The regression has no term " + term);
        }
        return terms.indexOf(term);
    }
}
