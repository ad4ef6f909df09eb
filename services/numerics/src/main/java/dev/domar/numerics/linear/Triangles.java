package dev.domar.numerics.linear;

import dev.domar.numerics.kernels.Kernels;

/** Symmetric matrices packed as their lower triangles, row by row. */
public final class Triangles {
    private Triangles() {}

    public static int entries(int size) {
        return size * (size + 1) / 2;
    }

    /** Adds the weighted cross products of the first {@code size} columns to {@code total[at]} onward. */
    public static void addCrossProducts(
            double[][] columns,
            int size,
            double[] weights,
            int length,
            double[] scratch,
            double[] total,
            int at,
            Kernels kernels) {
        for (int i = 0; i < size; i++) {
            kernels.multiply(weights, columns[i], scratch, length);
            kernels.addDots(scratch, columns, 0, i + 1, length, total, at + entries(i));
        }
    }

    public static double[][] unpack(double[] packed, int at, int size) {
        double[][] matrix = new double[size][size];
        int next = at;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = packed[next];
                matrix[j][i] = packed[next++];
            }
        }
        return matrix;
    }
}
