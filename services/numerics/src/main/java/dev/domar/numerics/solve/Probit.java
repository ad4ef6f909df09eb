package dev.domar.numerics.solve;

import dev.domar.numerics.kernels.Kernels;
import dev.domar.numerics.linear.ClusteredRows;
import dev.domar.numerics.linear.CrossProducts;
import dev.domar.numerics.linear.Design;
import dev.domar.numerics.linear.RowBlock;
import dev.domar.numerics.linear.Triangles;
import dev.domar.numerics.linear.TriangularFactor;
import java.util.Arrays;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;

/** A probit by maximum likelihood, for any resample of the clusters. A redundant regressor keeps the coefficient 0. */
public final class Probit {
    public static final double TOLERANCE = 1e-8;

    private static final int MAX_ITERATIONS = 100;
    private static final double ROOT_HALF = Math.sqrt(0.5);
    private static final double ROOT_TWO_OVER_PI = Math.sqrt(2 / Math.PI);

    private final ClusteredRows rows;
    private final Design design;
    private final boolean[] outcomes;
    private final TriangularFactor regressors;

    /** {@code outcomes} is indexed by row. */
    public Probit(ClusteredRows rows, Design design, boolean[] outcomes, Kernels kernels) {
        this.rows = rows;
        this.design = design;
        this.outcomes = outcomes;
        this.regressors = new CrossProducts(rows, design, kernels).factor(rows.unitWeights());
    }

    public DampedNewton.Result fit(double[] weights, double[] start, Kernels kernels) {
        return DampedNewton.minimise(
                coefficients -> negativeLogLikelihood(coefficients, weights, kernels),
                start,
                TOLERANCE,
                MAX_ITERATIONS);
    }

    /** By row; zero for rows outside the resample. */
    public double[] probabilities(double[] coefficients, double[] weights, Kernels kernels) {
        double[] probabilities = new double[outcomes.length];
        rows.forEach(weights, () -> {
            double[][] columns = rows.columns(design.columns());
            double[] index = rows.column();
            return block -> {
                fillIndex(block, coefficients, columns, index, kernels);
                for (int i = 0; i < block.size(); i++) {
                    probabilities[block.row(i)] = 0.5 * Erfc.value(-index[i] * ROOT_HALF);
                }
            };
        });
        return probabilities;
    }

    private DampedNewton.Local negativeLogLikelihood(double[] coefficients, double[] weights, Kernels kernels) {
        int size = design.columns();
        double[] sums = rows.sum(weights, 1 + size + Triangles.entries(size), () -> {
            double[][] columns = rows.columns(size);
            double[] index = rows.column();
            double[] slopes = rows.column();
            double[] curvatures = rows.column();
            return (block, total) -> {
                fillIndex(block, coefficients, columns, index, kernels);
                for (int i = 0; i < block.size(); i++) {
                    double sign = outcomes[block.row(i)] ? 1 : -1;
                    double z = sign * index[i];
                    // The scaled function gives the normal tail and its inverse Mills ratio without underflow.
                    double scaled = Erfcx.value(-z * ROOT_HALF);
                    double mills = ROOT_TWO_OVER_PI / scaled;
                    double weight = block.weights()[i];
                    total[0] -= Double.isInfinite(scaled) ? 0 : weight * (Math.log(0.5 * scaled) - 0.5 * z * z);
                    slopes[i] = -weight * sign * mills;
                    curvatures[i] = weight * mills * (mills + z);
                }
                kernels.addDots(slopes, columns, 0, size, block.size(), total, 1);
                Triangles.addCrossProducts(columns, size, curvatures, block.size(), index, total, 1 + size, kernels);
            };
        });
        double[] gradient = Arrays.copyOfRange(sums, 1, 1 + size);
        double[][] hessian = Triangles.unpack(sums, 1 + size, size);
        for (int column = 0; column < size; column++) {
            if (!regressors.kept(column)) {
                gradient[column] = 0;
                for (int other = 0; other < size; other++) {
                    hessian[column][other] = other == column ? 1 : 0;
                    hessian[other][column] = hessian[column][other];
                }
            }
        }
        return new DampedNewton.Local(sums[0], gradient, hessian);
    }

    private void fillIndex(RowBlock block, double[] coefficients, double[][] columns, double[] index, Kernels kernels) {
        design.fill(block, columns);
        Arrays.fill(index, 0);
        for (int column = 0; column < coefficients.length; column++) {
            kernels.addScaled(coefficients[column], columns[column], index, block.size());
        }
    }
}
