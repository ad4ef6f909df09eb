package dev.domar.dynamics.model.cycles;

import dev.domar.dynamics.model.series.Comoments;
import dev.domar.dynamics.model.series.HodrickPrescott;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** The moments of simulated paths, in memory that does not grow with their length. Deviations are of ln A. */
public final class PathMoments {
    private static final int LEVEL = 0;
    private static final int LAGGED = 1;
    private static final int CYCLE = 2;
    private static final int VARIABLES = 3;

    // A path's numbers start with these, and end with its comoments.
    private static final int LEAST_FIRMS = 0;
    private static final int MOST_FIRMS = 1;
    private static final int SUM_OF_FIRMS = 2;
    private static final int LEAST_THRESHOLD = 3;
    private static final int MOST_THRESHOLD = 4;
    private static final int HEADER = 5;

    private final double[][] paths;
    private final Comoments pooled = new Comoments(VARIABLES);

    PathMoments(double[][] paths) {
        this.paths = paths;
        Arrays.stream(paths).forEach(path -> pooled.merge(path, HEADER));
    }

    public double standardDeviation() {
        return pooled.standardDeviation(LEVEL);
    }

    public double cycleDeviation() {
        return pooled.standardDeviation(CYCLE);
    }

    public double autocorrelation() {
        return pooled.correlation(LEVEL, LAGGED);
    }

    /** The standard deviation on each path alone. */
    public double[] pathDeviations() {
        return Arrays.stream(paths)
                .mapToDouble(
                        path -> new Comoments(VARIABLES).merge(path, HEADER).standardDeviation(LEVEL))
                .toArray();
    }

    public double meanFirms() {
        return across(SUM_OF_FIRMS).sum() / pooled.count();
    }

    public long leastFirms() {
        return (long) across(LEAST_FIRMS).min().orElseThrow();
    }

    public long mostFirms() {
        return (long) across(MOST_FIRMS).max().orElseThrow();
    }

    public int leastThreshold() {
        return (int) across(LEAST_THRESHOLD).min().orElseThrow();
    }

    public int mostThreshold() {
        return (int) across(MOST_THRESHOLD).max().orElseThrow();
    }

    private DoubleStream across(int position) {
        return Arrays.stream(paths).mapToDouble(path -> path[position]);
    }

    /** Reduces one path to its numbers. */
    static final class Collector implements PathSimulator.Observer {
        private final ExitRule rule;
        private final double steadyProductivity;
        private final DoubleUnaryOperator filter;
        private final Comoments moments = new Comoments(VARIABLES);
        private final double[] values = new double[VARIABLES];
        private long leastFirms = Long.MAX_VALUE;
        private long mostFirms;
        private double sumOfFirms;
        private int leastThreshold = Integer.MAX_VALUE;
        private int mostThreshold;

        Collector(PathSimulator simulator, HodrickPrescott filter) {
            this.rule = simulator.rule();
            this.steadyProductivity = simulator.steady().productivity();
            this.filter = filter.recursion();
        }

        @Override
        public void observe(long period, long[] counts, double productivity) {
            values[LAGGED] = values[LEVEL];
            values[LEVEL] = Math.log(productivity / steadyProductivity);
            values[CYCLE] = filter.applyAsDouble(values[LEVEL]);
            if (period >= 0) {
                moments.add(values);
                long firms = PathSimulator.total(counts);
                int threshold = rule.threshold(productivity);
                leastFirms = Math.min(leastFirms, firms);
                mostFirms = Math.max(mostFirms, firms);
                sumOfFirms += (double) firms;
                leastThreshold = Math.min(leastThreshold, threshold);
                mostThreshold = Math.max(mostThreshold, threshold);
            }
        }

        double[] numbers() {
            return DoubleStream.concat(
                            DoubleStream.of(
                                    (double) leastFirms, (double) mostFirms, sumOfFirms, leastThreshold, mostThreshold),
                            Arrays.stream(moments.numbers()))
                    .toArray();
        }
    }
}
