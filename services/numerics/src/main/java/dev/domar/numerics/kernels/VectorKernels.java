package dev.domar.numerics.kernels;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API. Sums keep several accumulators, which the JIT may not do to a plain loop. */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    // From entry k on, it holds a vector that is one in its last k lanes. Java 17's own masks are slow.
    private static final double[] ZEROS_THEN_ONES =
            IntStream.range(0, 2 * LANES).mapToDouble(i -> i < LANES ? 0 : 1).toArray();

    @Override
    public double sum(double[] a, int length) {
        DoubleVector even = DoubleVector.zero(SPECIES);
        DoubleVector odd = even;
        int i = 0;
        for (; i <= length - 2 * LANES; i += 2 * LANES) {
            even = even.add(load(a, i));
            odd = odd.add(load(a, i + LANES));
        }
        double sum = even.add(odd).reduceLanes(VectorOperators.ADD);
        for (; i < length; i++) {
            sum += a[i];
        }
        return sum;
    }

    @Override
    public double dot(double[] a, double[] b) {
        return dot(a, b, a.length);
    }

    @Override
    public double dot(double[] a, double[] b, int length) {
        DoubleVector even = DoubleVector.zero(SPECIES);
        DoubleVector odd = even;
        int i = 0;
        for (; i <= length - 2 * LANES; i += 2 * LANES) {
            even = load(a, i).fma(load(b, i), even);
            odd = load(a, i + LANES).fma(load(b, i + LANES), odd);
        }
        double sum = even.add(odd).reduceLanes(VectorOperators.ADD);
        for (; i < length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    // The JIT vectorises entry-by-entry loops by itself, and they are fast before it has warmed up.
    @Override
    public void multiply(double[] a, double[] b, double[] out, int length) {
        SCALAR.multiply(a, b, out, length);
    }

    @Override
    public void addScaled(double factor, double[] x, double[] y, int length) {
        SCALAR.addScaled(factor, x, y, length);
    }

    @Override
    public void addDots(double[] a, double[][] columns, int from, int to, int length, double[] out, int at) {
        if (length < LANES) {
            SCALAR.addDots(a, columns, from, to, length, out, at);
            return;
        }
        for (int j = from; j < to; j += 4) {
            addFourDots(a, columns, j, Math.min(4, to - j), length, out, at + j - from);
        }
    }

    @Override
    public void addCrossProducts(double[][] left, double[][] right, int length, double[] out) {
        for (int i = 0; i < left.length; i++) {
            addDots(left[i], right, 0, right.length, length, out, i * right.length);
        }
    }

    // With fewer than four columns, the last is repeated: a lone sum would spend as long waiting for its additions.
    private static void addFourDots(
            double[] a, double[][] right, int first, int count, int length, double[] out, int at) {
        int last = first + count - 1;
        double[] b0 = right[first];
        double[] b1 = right[Math.min(first + 1, last)];
        double[] b2 = right[Math.min(first + 2, last)];
        double[] b3 = right[last];
        // The sums start with the entries that fill no whole vector.
        int bound = SPECIES.loopBound(length);
        int end = length - LANES;
        DoubleVector rest = load(a, end).mul(load(ZEROS_THEN_ONES, length - bound));
        DoubleVector s0 = rest.mul(load(b0, end));
        DoubleVector s1 = rest.mul(load(b1, end));
        DoubleVector s2 = rest.mul(load(b2, end));
        DoubleVector s3 = rest.mul(load(b3, end));
        for (int i = 0; i < bound; i += LANES) {
            DoubleVector x = load(a, i);
            s0 = x.fma(load(b0, i), s0);
            s1 = x.fma(load(b1, i), s1);
            s2 = x.fma(load(b2, i), s2);
            s3 = x.fma(load(b3, i), s3);
        }
        double second = s1.reduceLanes(VectorOperators.ADD);
        double third = s2.reduceLanes(VectorOperators.ADD);
        double fourth = s3.reduceLanes(VectorOperators.ADD);
        out[at] += s0.reduceLanes(VectorOperators.ADD);
        if (count > 1) {
            out[at + 1] += second;
        }
        if (count > 2) {
            out[at + 2] += third;
        }
        if (count > 3) {
            out[at + 3] += fourth;
        }
    }

    private static DoubleVector load(double[] values, int at) {
        return DoubleVector.fromArray(SPECIES, values, at);
    }
}
