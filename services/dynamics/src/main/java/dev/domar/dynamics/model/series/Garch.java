package dev.domar.dynamics.model.series;

import dev.domar.numerics.Convergence;
import dev.domar.numerics.Statistics;
import java.util.Arrays;
import java.util.Comparator;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.PointValuePair;
import org.hipparchus.optim.SimpleValueChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * A Gaussian GARCH(1,1) with a constant mean: h' = constant + reaction·e² + memory·h, starting at the sample variance.
 *
 * @param volatility the conditional standard deviation in each period
 */
public record Garch(
        double mean, double constant, double reaction, double memory, double[] volatility, Convergence convergence) {
    public static final int LEAST_PERIODS = 15;
    private static final int MOST_ITERATIONS = 5000;
    private static final double TOLERANCE = 1e-7;
    private static final double[][] STARTS = {{0.9, 0.1}, {0.5, 0.5}, {0.2, 0.9}};

    /** Maximises the likelihood over the stationary models. The series has no gaps and is not constant. */
    public static Garch fit(double[] series) {
        double centre = Statistics.mean(series);
        double scale = Statistics.standardDeviation(series);
        double[] standard =
                Arrays.stream(series).map(value -> (value - centre) / scale).toArray();
        PointValuePair rough = Arrays.stream(STARTS)
                .map(start -> new double[] {0, Math.sqrt(1 - start[0]), angle(start[0]), angle(start[1])})
                .map(start -> minimise(standard, start, optimizer()))
                .min(Comparator.comparingDouble(PointValuePair::getValue))
                .orElseThrow();
        // A simplex can stall, so the verdict is whether a fresh one gains anything.
        SimplexOptimizer restart = optimizer();
        PointValuePair best = minimise(standard, rough.getPoint(), restart);
        double[] p = parameters(best.getPoint());
        double[] volatility = Arrays.stream(variances(standard, p))
                .map(h -> scale * Math.sqrt(h))
                .toArray();
        double gain = Math.abs(rough.getValue() - best.getValue());
        Convergence verdict = Convergence.of("GARCH likelihood", restart.getIterations(), gain, TOLERANCE);
        return new Garch(centre + scale * p[0], scale * scale * p[1], p[2], p[3], volatility, verdict);
    }

    private static SimplexOptimizer optimizer() {
        return new SimplexOptimizer(new SimpleValueChecker(-1, 1e-14, MOST_ITERATIONS));
    }

    private static PointValuePair minimise(double[] series, double[] start, SimplexOptimizer optimizer) {
        return optimizer.optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(point -> deviance(series, parameters(point))),
                GoalType.MINIMIZE,
                new InitialGuess(start),
                new NelderMeadSimplex(start.length, 0.1));
    }

    private static double angle(double share) {
        return Math.asin(Math.sqrt(share));
    }

    // Squares and sines let the search reach the boundaries, where short series often have their maximum.
    private static double[] parameters(double[] point) {
        double persistence = Math.pow(Math.sin(point[2]), 2);
        double share = Math.pow(Math.sin(point[3]), 2);
        return new double[] {point[0], point[1] * point[1] + 1e-12, persistence * share, persistence * (1 - share)};
    }

    private static double[] variances(double[] series, double[] p) {
        double[] variances = new double[series.length];
        variances[0] = 1;
        for (int t = 1; t < series.length; t++) {
            double error = series[t - 1] - p[0];
            variances[t] = p[1] + p[2] * error * error + p[3] * variances[t - 1];
        }
        return variances;
    }

    private static double deviance(double[] series, double[] p) {
        double[] variances = variances(series, p);
        double sum = 0;
        for (int t = 0; t < series.length; t++) {
            double error = series[t] - p[0];
            sum += Math.log(variances[t]) + error * error / variances[t];
        }
        return sum / series.length;
    }
}
