package dev.domar.numerics.linear;

import dev.domar.core.Work;
import dev.domar.numerics.kernels.KernelChoice;
import dev.domar.numerics.kernels.Kernels;

/**
 * Shortens p long columns to p entries each, keeping every inner product: the R of a QR decomposition. Householder
 * reflections fold in one cache-sized block of rows at a time, so the data are read once and nothing is squared.
 */
public final class TallQr {
    private static final int BLOCK = 512;
    private static final int LEAST_CHUNK = 1 << 15;
    private static final int MOST_CHUNKS = 32;

    private TallQr() {}

    /** The columns of R. The given columns are left as they are. */
    public static double[][] shorten(double[][] columns, Work work) {
        int rows = columns[0].length;
        int chunks = Math.min(MOST_CHUNKS, 1 + rows / LEAST_CHUNK);
        Kernels kernels = KernelChoice.forCrossProducts(columns.length, rows);
        double[][][] parts = new double[chunks][][];
        work.forEach(chunks, chunk -> {
            int from = (int) ((long) rows * chunk / chunks);
            int to = (int) ((long) rows * (chunk + 1) / chunks);
            parts[chunk] = shorten(columns, from, to, kernels, work);
        });
        for (int chunk = 1; chunk < chunks; chunk++) {
            fold(parts[0], parts[chunk], columns.length, kernels);
        }
        return parts[0];
    }

    private static double[][] shorten(double[][] columns, int from, int to, Kernels kernels, Work work) {
        double[][] r = new double[columns.length][columns.length];
        double[][] block = new double[columns.length][BLOCK];
        for (int start = from; start < to; start += BLOCK) {
            work.checkCancelled();
            int length = Math.min(BLOCK, to - start);
            for (int j = 0; j < columns.length; j++) {
                System.arraycopy(columns[j], start, block[j], 0, length);
            }
            fold(r, block, length, kernels);
        }
        return r;
    }

    /** Makes {@code r} the triangle of itself stacked on the block, which is overwritten. */
    static void fold(double[][] r, double[][] block, int length, Kernels kernels) {
        for (int j = 0; j < r.length; j++) {
            double below = kernels.dot(block[j], block[j], length);
            if (below < Double.MIN_NORMAL) {
                continue;
            }
            double diagonal = -Math.copySign(Math.sqrt(r[j][j] * r[j][j] + below), r[j][j]);
            double head = r[j][j] - diagonal;
            for (int k = j + 1; k < r.length; k++) {
                double step = (head * r[k][j] + kernels.dot(block[j], block[k], length)) / (diagonal * head);
                r[k][j] += step * head;
                kernels.addScaled(step, block[j], block[k], length);
            }
            r[j][j] = diagonal;
        }
    }
}
