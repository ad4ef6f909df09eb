package dev.domar.production.model.estimate.proxy;

import dev.domar.numerics.kernels.Kernels;
import dev.domar.numerics.linear.TriangularFactor;
import dev.domar.production.model.estimate.problem.FitDiagnostics;
import dev.domar.production.model.estimate.problem.RowTechnology;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** What takes the noise out of output, and leaves φ: productivity plus whatever the second stage solves for. */
interface FirstStage {
    /**
     * The stage's result for the sample or for one resample. φ and ε are by position, in standardised units, and
     * meaningless outside the resample; ε is empty unless asked for.
     *
     * @param settled the numbers that the stage needs for {@link #coefficients}
     * @param factor that of its regression, if it is linear
     */
    record Fit(
            FirstStage stage,
            Optional<TriangularFactor> factor,
            double[] settled,
            double[] phi,
            double phiMean,
            double[] epsilon) {}

    Fit fit(Kernels kernels);

    /** A fit that it gives holds only until the same thread asks for the next, which may reuse its arrays. */
    Function<double[], Optional<Fit>> resampler(boolean withEpsilon, Kernels kernels);

    /** The coefficients of all the {@link Terms}, given those that the second stage solved for. */
    double[] coefficients(Fit fit, double[] second);

    /** The names of any further parameters. */
    default List<String> parameterNames() {
        return List.of();
    }

    default double[] parameters(Fit fit, double[] second) {
        return new double[0];
    }

    /** The production function at each row, where the coefficients do not determine it. */
    default Optional<RowTechnology> byRow(Fit fit, double[] second) {
        return Optional.empty();
    }

    /** Adds what the reader should know of this stage. */
    void describe(Fit fit, double[] second, FitDiagnostics diagnostics);
}
