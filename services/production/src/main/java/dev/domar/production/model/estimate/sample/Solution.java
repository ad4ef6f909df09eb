package dev.domar.production.model.estimate.sample;

import dev.domar.numerics.Convergence;
import dev.domar.numerics.errors.Warning;
import dev.domar.numerics.kernels.Kernels;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A point estimate, and what follows from it. Coefficients are on standardised variables. */
public interface Solution {
    double[] coefficients();

    Diagnostics diagnostics();

    /** The covariance clustered by firm, where the method has a formula for it. */
    Optional<double[][]> clusteredCovariance();

    /**
     * The estimator as a function of firm weights: every stage again, starting from this solution. It gives nothing
     * where a resample has no solution, and may be called from several threads at once.
     */
    Function<double[], Optional<double[]>> resampler(Kernels kernels);

    /** The part of TFP that the firm did not see, in the output's units, where the method can tell. */
    Optional<double[]> epsilon(double[] tfp);

    /**
     * One solution of a second stage.
     *
     * @param criterion what the choice among plausible roots minimises; NaN if it cannot be computed
     */
    record Root(double[] coefficients, double persistence, double criterion, boolean plausible) {}

    /**
     * @param roots the chosen one first; none for a linear method
     * @param hansenJ NaN unless there are more instruments than terms
     */
    record Diagnostics(List<Root> roots, List<Convergence> verdicts, double hansenJ, List<Warning> warnings) {}
}
