package dev.domar.numerics.kernels;

/**
 * The inner loops over columns of numbers. Each works on the first {@code length} entries of its arrays.
 *
 * <p>{@link #FASTEST} uses the Vector API when the JVM runs with {@code --add-modules jdk.incubator.vector}, and plain
 * loops otherwise. The two agree to rounding.
 */
public interface Kernels {
    Kernels SCALAR = ScalarKernels.INSTANCE;
    Kernels FASTEST = vectorsEnabled() ? new VectorKernels() : SCALAR;

    /** False without the incubator module, or with {@code -Ddomar.vectors=false}. */
    static boolean vectorsEnabled() {
        return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
                && !"false".equals(System.getProperty("domar.vectors"));
    }

    double sum(double[] a, int length);

    double dot(double[] a, double[] b, int length);

    /** out = a · b, entry by entry; {@code out} may be either input. */
    void multiply(double[] a, double[] b, double[] out, int length);

    /** y += factor · x. */
    void addScaled(double factor, double[] x, double[] y, int length);

    /** Adds the dot products of {@code a} with columns {@code from} to {@code to} − 1 to {@code out[at]} onward. */
    void addDots(double[] a, double[][] columns, int from, int to, int length, double[] out, int at);

    /** Adds the dot product of left column i and right column j to {@code out[i * right.length + j]}. */
    void addCrossProducts(double[][] left, double[][] right, int length, double[] out);
}
