package dev.domar.numerics.kernels;

/** The kernels as plain loops. */
final class ScalarKernels implements Kernels {
    @Override
    public double sum(double[] a, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += a[i];
        }
        return sum;
    }

    @Override
    public double dot(double[] a, double[] b, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    @Override
    public void multiply(double[] a, double[] b, double[] out, int length) {
        for (int i = 0; i < length; i++) {
            out[i] = a[i] * b[i];
        }
    }

    @Override
    public void addScaled(double factor, double[] x, double[] y, int length) {
        for (int i = 0; i < length; i++) {
            y[i] += factor * x[i];
        }
    }

    @Override
    public void addCrossProducts(double[][] left, double[][] right, int length, double[] out) {
        for (int i = 0; i < left.length; i++) {
            for (int j = 0; j < right.length; j++) {
                out[i * right.length + j] += dot(left[i], right[j], length);
            }
        }
    }
}
