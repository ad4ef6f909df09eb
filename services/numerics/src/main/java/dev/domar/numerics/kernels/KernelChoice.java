package dev.domar.numerics.kernels;

/** Picks the kernels by the size of a job, and never by how warm the JVM is, so that a result repeats to the last bit. */
public final class KernelChoice {
    // Until the JIT has compiled it, the Vector API costs about as long as this many scalar multiply-adds.
    private static final double BREAK_EVEN = 2e8;

    private KernelChoice() {}

    /** For the cross products of this many columns. */
    public static Kernels forCrossProducts(int columns, int rows) {
        return (double) columns * columns * rows < BREAK_EVEN ? ScalarKernels.INSTANCE : Kernels.FASTEST;
    }
}
