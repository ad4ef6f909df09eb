package dev.domar.dynamics.model.draws;

import java.util.Arrays;
import dev.domar.numerics.kernels.Kernels;

/** One binomial distribution as Walker's alias table: a draw is one random number, one load and no branch. */
final class AliasTable {
    private static final int ALIAS_BITS = 16;
    private static final long ALIAS_MASK = (1L << ALIAS_BITS) - 1;
    private static final long CERTAIN = (1L << (Long.SIZE - ALIAS_BITS)) - 1;
    // Outcomes this much rarer than the mode are below the resolution of a 64-bit random number.
    private static final double NEGLIGIBLE = 0x1p-64;

    private final int least;
    // Each holds the chance of keeping its own outcome in the upper bits, and its alias in the lower.
    private final long[] cells;

    AliasTable(int trials, double p) {
        int mode = Math.min(trials, (int) ((trials + 1) * p));
        int reach = 30 + (int) (10 * Math.sqrt(trials * p * (1 - p)));
        double[] mass = new double[2 * reach + 1];
        double odds = p / (1 - p);
        mass[reach] = 1;
        int first = reach;
        for (int k = mode; k > 0 && first > 0 && mass[first] > NEGLIGIBLE; k--, first--) {
            mass[first - 1] = mass[first] * k / (odds * (trials - k + 1));
        }
        int last = reach;
        for (int k = mode; k < trials && last < 2 * reach && mass[last] > NEGLIGIBLE; k++, last++) {
            mass[last + 1] = mass[last] * odds * (trials - k) / (k + 1);
        }
        least = mode - (reach - first);
        cells = pair(Arrays.copyOfRange(mass, first, last + 1));
    }

    int draw(long bits) {
        long fraction = bits >>> 1;
        long scale = 2L * cells.length;
        int index = (int) Math.multiplyHigh(fraction, scale);
        long cell = cells[index];
        int keep = (int) ((((fraction * scale) >>> ALIAS_BITS) - (cell >>> ALIAS_BITS)) >> 63);
        return least + ((index & keep) | ((int) (cell & ALIAS_MASK) & ~keep));
    }

    // Vose's pairing of light cells with heavy ones, which share one stack from its two ends.
    private static long[] pair(double[] mass) {
        int size = mass.length;
        double scale = size / Kernels.SCALAR.sum(mass, size);
        long[] cells = new long[size];
        int[] stack = new int[size];
        int light = 0;
        int heavy = size;
        for (int i = 0; i < size; i++) {
            mass[i] *= scale;
            cells[i] = (CERTAIN << ALIAS_BITS) | i;
            stack[mass[i] < 1 ? light++ : --heavy] = i;
        }
        while (light > 0 && heavy < size) {
            int small = stack[--light];
            int large = stack[heavy];
            cells[small] = ((long) (mass[small] * CERTAIN) << ALIAS_BITS) | large;
            mass[large] -= 1 - mass[small];
            if (mass[large] < 1) {
                stack[light++] = large;
                heavy++;
            }
        }
        return cells;
    }
}
