package dev.domar.dynamics.model.draws;

import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Binomial draws for a probability that is used millions of times.
 *
 * <p>Binomials with one probability add, so a draw is the sum of one table look-up for each base-32 digit of the number
 * of trials. That is faster than rejection, which takes over beyond four million trials, where tables grow too large.
 */
public final class TabulatedBinomial {
    private static final int DIGIT_BITS = 5;
    private static final int BASE = 1 << DIGIT_BITS;
    private static final int DIGITS = 5;
    private static final long MOST_TRIALS = (1L << 22) - 1;

    private final double probability;
    // Filled on first use. Threads may race to fill an entry, but they build equal, immutable tables.
    private final @Nullable AliasTable[] tables = new AliasTable[DIGITS * BASE];

    public TabulatedBinomial(double probability) {
        this.probability = probability;
    }

    public long draw(long trials, UniformRandomProvider random) {
        if (trials > MOST_TRIALS || probability >= 1) {
            return Binomial.draw(trials, probability, random);
        }
        int successes = 0;
        // One random number serves two digits.
        for (int rest = (int) trials, place = 0; rest > 0; rest >>>= 2 * DIGIT_BITS, place += 2) {
            long bits = random.nextLong();
            successes += table(place, rest).draw((int) bits, random);
            if (rest >= BASE) {
                successes += table(place + 1, rest >>> DIGIT_BITS).draw((int) (bits >>> Integer.SIZE), random);
            }
        }
        return successes;
    }

    private AliasTable table(int place, int rest) {
        AliasTable table = tables[place * BASE + (rest & (BASE - 1))];
        return table == null ? build(place, rest & (BASE - 1)) : table;
    }

    private AliasTable build(int place, int digit) {
        AliasTable table = new AliasTable(digit << (place * DIGIT_BITS), probability);
        tables[place * BASE + digit] = table;
        return table;
    }
}
