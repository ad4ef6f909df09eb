package dev.domar.production.model.estimate;

import dev.domar.numerics.Statistics;
import dev.domar.production.model.estimate.sample.Solution;
import dev.domar.production.model.estimate.sample.Units;
import java.util.Arrays;
import org.hipparchus.distribution.continuous.TDistribution;

/** The uncertainty of any linear function of the standardised coefficients. NaN stands for none known. */
public final class Inference {
    private final double[] point;
    private final double[][] draws;
    private final double[][] covariance;
    private final double tail;
    private final double criticalValue;

    /** An estimate with its standard error and confidence interval. */
    public record Interval(double estimate, double stdError, double lower, double upper) {}

    /** {@code draws} are the replicates that gave an estimate. */
    Inference(Solution solution, double[][] draws, Bootstrap bootstrap, int firms) {
        this.point = solution.coefficients();
        this.draws = draws;
        tail = (1 - bootstrap.confidence()) / 2;
        boolean resampled = bootstrap.replicates() > 0;
        if (firms < 2) {
            // Every resample of one firm is that firm, which would pass for an error of zero.
            covariance = new double[0][];
        } else {
            covariance = resampled
                    ? covarianceOf(draws)
                    : solution.clusteredCovariance().orElse(new double[0][]);
        }
        criticalValue = resampled || !isKnown()
                ? Double.NaN
                : new TDistribution(firms - 1).inverseCumulativeProbability(1 - tail);
    }

    public boolean isKnown() {
        return covariance.length > 0;
    }

    public Interval of(double[] weights) {
        double estimate = Units.apply(weights, point);
        if (!isKnown()) {
            return new Interval(estimate, Double.NaN, Double.NaN, Double.NaN);
        }
        double error = Math.sqrt(Math.max(0, Units.apply(weights, Units.apply(covariance, weights))));
        if (draws.length == 0) {
            return new Interval(estimate, error, estimate - criticalValue * error, estimate + criticalValue * error);
        }
        double[] ends = Statistics.quantiles(Units.apply(draws, weights), tail, 1 - tail);
        return new Interval(estimate, error, ends[0], ends[1]);
    }

    /** The covariance of several linear functions; only if it {@link #isKnown}. */
    public double[][] covariance(double[][] map) {
        return Arrays.stream(map)
                .map(weights -> Units.apply(map, Units.apply(covariance, weights)))
                .toArray(double[][]::new);
    }

    private static double[][] covarianceOf(double[][] draws) {
        int size = draws.length < 2 ? 0 : draws[0].length;
        double[][] byTerm = new double[size][];
        Arrays.setAll(
                byTerm,
                term -> Arrays.stream(draws).mapToDouble(draw -> draw[term]).toArray());
        double[][] covariance = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                covariance[i][j] = Statistics.covariance(byTerm[i], byTerm[j]);
            }
        }
        return covariance;
    }
}
