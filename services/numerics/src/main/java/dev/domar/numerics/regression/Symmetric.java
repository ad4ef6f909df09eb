package dev.domar.numerics.regression;

import dev.domar.numerics.kernels.ScalarKernels;
import java.util.Arrays;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;

/** Small symmetric matrices. */
final class Symmetric {
    private static final double SINGULAR = 1e-13;

    private Symmetric() {}

    /** The average of a square matrix, given row by row, and its transpose. */
    static double[][] of(double[] entries, int size) {
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                matrix[i][j] = (entries[i * size + j] + entries[j * size + i]) / 2;
            }
        }
        return matrix;
    }

    /** factor · A M A′, for the rows of A. */
    static double[][] sandwich(double[][] rows, double[][] middle, double factor) {
        double[] entries = new double[rows.length * rows.length];
        for (int i = 0; i < rows.length; i++) {
            double[] product = Columns.combine(middle, rows[i]);
            for (int j = 0; j < rows.length; j++) {
                entries[i * rows.length + j] = factor * ScalarKernels.INSTANCE.dot(product, rows[j]);
            }
        }
        return of(entries, rows.length);
    }

    /** The nearest matrix with no negative eigenvalue. */
    static double[][] withoutNegativeEigenvalues(double[][] matrix) {
        EigenDecompositionSymmetric eigen = decompose(matrix);
        double[] values =
                Arrays.stream(eigen.getEigenvalues()).map(v -> Math.max(v, 0)).toArray();
        return sandwich(
                eigen.getV().getData(),
                MatrixUtils.createRealDiagonalMatrix(values).getData(),
                1);
    }

    /** The vectors in coordinates where this covariance is the identity; NaN unless it is positive definite. */
    static double[][] whiten(double[][] covariance, double[]... vectors) {
        EigenDecompositionSymmetric eigen = decompose(covariance);
        double[] values = eigen.getEigenvalues();
        double floor = SINGULAR * Math.max(0, Arrays.stream(values).max().orElse(0));
        double[][] whitened = new double[vectors.length][values.length];
        for (int k = 0; k < values.length; k++) {
            double[] axis = eigen.getEigenvector(k).toArray();
            for (int v = 0; v < vectors.length; v++) {
                whitened[v][k] = values[k] > floor
                        ? ScalarKernels.INSTANCE.dot(axis, vectors[v]) / Math.sqrt(values[k])
                        : Double.NaN;
            }
        }
        return whitened;
    }

    /** v′ S⁻¹ v; NaN unless S is positive definite. */
    static double distance(double[] vector, double[][] covariance) {
        double[] whitened = whiten(covariance, vector)[0];
        return ScalarKernels.INSTANCE.dot(whitened, whitened);
    }

    private static EigenDecompositionSymmetric decompose(double[][] matrix) {
        return new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(matrix));
    }
}
