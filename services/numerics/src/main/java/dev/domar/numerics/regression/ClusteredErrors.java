package dev.domar.numerics.regression;

import dev.domar.core.Work;
import dev.domar.numerics.errors.InputException;
import dev.domar.numerics.kernels.KernelChoice;
import java.util.Comparator;
import java.util.List;

/** Errors correlated within clusters. Two ways add up, less their intersection (Cameron, Gelbach and Miller). */
final class ClusteredErrors implements ErrorModel {
    private final List<Factor> ways;
    private final List<Factor> intersections;
    private final int fewest;
    private final Work work;

    ClusteredErrors(List<Factor> ways, Work work) {
        Factor coarsest =
                ways.stream().min(Comparator.comparingInt(Factor::levels)).orElseThrow();
        if (coarsest.levels() < 2) {
            throw new InputException(
                    "TOO_FEW_CLUSTERS",
                    "options.cluster",
                    "'" + coarsest.name() + "' has one value in the rows used, and clustered errors need at least"
                            + " two. Cluster on something finer.");
        }
        this.ways = ways;
        this.intersections = ways.size() == 2 ? List.of(ways.get(0).by(ways.get(1))) : List.of();
        this.fewest = coarsest.levels();
        this.work = work;
    }

    @Override
    public double[][] momentCovariance(double[][] columns, double[] residuals) {
        double[] sums = new double[columns.length * columns.length];
        intersections.forEach(intersection -> addClusterProducts(intersection, columns, residuals, sums));
        Columns.scale(-1, sums);
        ways.forEach(way -> addClusterProducts(way, columns, residuals, sums));
        return Symmetric.of(sums, columns.length);
    }

    @Override
    public double correction(int parameters) {
        double rows = ways.get(0).rows();
        return (rows - 1) / (rows - parameters) * fewest / (fewest - 1);
    }

    @Override
    public int degreesOfFreedom(int parameters) {
        return fewest - 1;
    }

    @Override
    public boolean counts(Factor effect) {
        return ways.stream().noneMatch(way -> effect.codes() == way.codes() || effect.isNestedIn(way));
    }

    @Override
    public List<Integer> clusters() {
        return ways.stream().map(Factor::levels).toList();
    }

    private void addClusterProducts(Factor clusters, double[][] columns, double[] residuals, double[] sums) {
        int[] codes = clusters.codes();
        double[][] totals = new double[columns.length][clusters.levels()];
        work.forEach(columns.length, j -> {
            double[] column = columns[j];
            double[] total = totals[j];
            for (int row = 0; row < codes.length; row++) {
                total[codes[row]] += column[row] * residuals[row];
            }
        });
        KernelChoice.forCrossProducts(totals.length, clusters.levels())
                .addCrossProducts(totals, totals, clusters.levels(), sums);
    }
}
