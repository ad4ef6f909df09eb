package dev.domar.production.model.estimate.proxy;

import dev.domar.numerics.linear.CrossProducts;
import dev.domar.numerics.linear.Design;
import dev.domar.numerics.solve.DampedNewton;
import dev.domar.production.model.estimate.sample.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Looks for every solution of a second stage, from starts that depend on the data alone. */
final class RootSearch {
    private static final int STARTS_PER_INPUT = 16;
    private static final int PERSISTENCE_STEPS = 20;
    private static final int TYPICAL_STEPS = 15;
    private static final double LOWEST_ELASTICITY = -0.5;
    private static final double HIGHEST_ELASTICITY = 1.5;
    private static final double SAME = 1e-4;

    private RootSearch() {}

    /** Distinct rough solutions, in the order of their starts. */
    static double[][] run(LaggedRows uncentred, Units units) {
        SecondStage stage = uncentred.stage();
        double[] leastSquares = leastSquares(uncentred);
        List<double[]> starts = starts(uncentred, leastSquares, units);
        Criterion criterion = Criterion.of(uncentred.centredAt(leastSquares), TYPICAL_STEPS * starts.size());
        DampedNewton.Result[] ends = new DampedNewton.Result[starts.size()];
        stage.work().forEach(ends.length, i -> ends[i] = criterion.solve(starts.get(i), Criterion.ROUGH));
        List<double[]> found = new ArrayList<>();
        for (DampedNewton.Result end : ends) {
            if (end.converged() && found.stream().noneMatch(known -> same(known, end.point()))) {
                found.add(end.point());
            }
        }
        return found.toArray(double[][]::new);
    }

    static boolean same(double[] a, double[] b) {
        for (int i = 0; i < a.length; i++) {
            if (Math.abs(a[i] - b[i]) > SAME * Math.max(1, Math.abs(a[i]))) {
                return false;
            }
        }
        return true;
    }

    private static double[] leastSquares(LaggedRows data) {
        SecondStage stage = data.stage();
        Design design =
                Design.CONSTANT.and(stage.terms()).and(Design.of(data.first().phi(), 0));
        double[] coefficients = new CrossProducts(stage.rows(), design, data.kernels())
                .factor(data.weights())
                .regress(design.columns() - 1);
        return Arrays.copyOfRange(coefficients, 1, coefficients.length);
    }

    private static List<double[]> starts(LaggedRows data, double[] leastSquares, Units units) {
        List<double[]> starts = new ArrayList<>();
        starts.add(leastSquares);
        if (data.layout().instruments() > 0) {
            LinearLaw linear = new LinearLaw(data);
            starts.addAll(linear.roots());
            for (int step = 0; step <= PERSISTENCE_STEPS; step++) {
                linear.coefficientsAt((double) step / PERSISTENCE_STEPS).ifPresent(starts::add);
            }
        }
        int inputs = units.elasticities().length;
        double[] strides = strides(inputs);
        for (int point = 0; point < STARTS_PER_INPUT * inputs; point++) {
            double[] start = leastSquares.clone();
            for (int input = 0; input < inputs; input++) {
                double share = (0.5 + point * strides[input]) % 1;
                double elasticity = LOWEST_ELASTICITY + share * (HIGHEST_ELASTICITY - LOWEST_ELASTICITY);
                start[input] = elasticity / units.elasticities()[input][input];
            }
            starts.add(start);
        }
        return starts;
    }

    // Steps of the inverse powers of the generalised golden ratio cover a cube evenly, in any dimension.
    private static double[] strides(int dimension) {
        double ratio = 2;
        for (int i = 0; i < 40; i++) {
            ratio = StrictMath.pow(1 + ratio, 1.0 / (dimension + 1));
        }
        double[] strides = new double[dimension];
        for (int i = 0; i < dimension; i++) {
            strides[i] = StrictMath.pow(ratio, -(i + 1));
        }
        return strides;
    }
}
