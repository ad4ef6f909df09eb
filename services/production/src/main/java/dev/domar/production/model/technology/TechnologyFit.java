package dev.domar.production.model.technology;

import dev.domar.numerics.errors.Warning;
import dev.domar.numerics.regression.TestStatistic;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What an estimator found in one industry.
 *
 * @param covariance clustered by firm; NaN where there is none
 * @param firstStageF NaN where there is no first stage
 */
public record TechnologyFit(
        double[] coefficients,
        double[][] covariance,
        int rowsWithLags,
        double firstStageF,
        Optional<TestStatistic> hansenJ,
        List<Warning> warnings) {

    /** Coefficients without errors or diagnostics. */
    static TechnologyFit bare(double[] coefficients) {
        double[][] unknown = new double[coefficients.length][coefficients.length];
        Arrays.stream(unknown).forEach(row -> Arrays.fill(row, Double.NaN));
        return new TechnologyFit(coefficients, unknown, 0, Double.NaN, Optional.empty(), List.of());
    }
}
