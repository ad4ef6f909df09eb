package dev.domar.production.model.technology;

import dev.domar.numerics.Statistics;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;

/** The errors of linear combinations of an industry's coefficients: from the bootstrap if it ran, or else clustered. */
public final class Uncertainty {
    private final double[] coefficients;
    private final double[][] covariance;
    private final double[][] draws;
    private final double tail;

    /** An estimate, its standard error and its interval, each NaN if unknown. */
    public record Value(double estimate, double stdError, double lower, double upper) {}

    /** @param replicates each replicate's coefficients, NaN where it failed */
    public Uncertainty(TechnologyFit fit, double[][] replicates, double confidence) {
        coefficients = fit.coefficients();
        draws = Arrays.stream(replicates)
                .filter(draw -> Arrays.stream(draw).allMatch(Double::isFinite))
                .toArray(double[][]::new);
        tail = (1 - confidence) / 2;
        covariance = draws.length < 2 ? fit.covariance() : covarianceOfDraws();
    }

    /** Replicates that gave an estimate. */
    public int replicates() {
        return draws.length;
    }

    public double[][] covariance() {
        return covariance;
    }

    public Value coefficient(int term) {
        double[] weights = new double[coefficients.length];
        weights[term] = 1;
        return of(weights);
    }

    public Value of(double[] weights) {
        double estimate = dot(weights, coefficients);
        double[] spread =
                Arrays.stream(covariance).mapToDouble(row -> dot(row, weights)).toArray();
        double stdError = Math.sqrt(dot(weights, spread));
        if (draws.length < 2) {
            double margin = new NormalDistribution().inverseCumulativeProbability(1 - tail) * stdError;
            return new Value(estimate, stdError, estimate - margin, estimate + margin);
        }
        double[] values =
                Arrays.stream(draws).mapToDouble(draw -> dot(weights, draw)).toArray();
        double[] ends = Statistics.quantiles(values, tail, 1 - tail);
        return new Value(estimate, stdError, ends[0], ends[1]);
    }

    private double[][] covarianceOfDraws() {
        double[][] byTerm = IntStream.range(0, coefficients.length)
                .mapToObj(term ->
                        Arrays.stream(draws).mapToDouble(draw -> draw[term]).toArray())
                .toArray(double[][]::new);
        return Arrays.stream(byTerm)
                .map(row -> Arrays.stream(byTerm)
                        .mapToDouble(column -> Statistics.covariance(row, column))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
