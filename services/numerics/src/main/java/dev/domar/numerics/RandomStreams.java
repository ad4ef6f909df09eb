package dev.domar.numerics;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** One independent random stream for each replicate, path or scenario, so that no draw depends on scheduling. */
public final class RandomStreams {
    private RandomStreams() {}

    public static UniformRandomProvider of(long seed, long stream) {
        // Scrambled twice, so that neighbouring seeds and streams share no state.
        long scrambled = new SplitMix64(seed).nextLong();
        SplitMix64 state = new SplitMix64(new SplitMix64(scrambled + stream).nextLong());
        return new XoShiRo256PlusPlus(state.nextLong(), state.nextLong(), state.nextLong(), state.nextLong());
    }

    /** A bootstrap resample as weights: how often each of {@code units} units is drawn in as many draws. */
    public static double[] resampleWeights(int units, long seed, long replicate) {
        UniformRandomProvider random = of(seed, replicate);
        double[] weights = new double[units];
        for (int draw = 0; draw < units; draw++) {
            weights[random.nextInt(units)]++;
        }
        return weights;
    }
}
