package dev.domar.dynamics.model.draws;

import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Binomial draws for a probability that is used millions of times.
 *
 * <p>Binomials with one probability add, so a draw is the sum of one table look-up for each of three digits of the number
 * of trials. That is faster than rejection, which takes over beyond four million trials, where tables grow too large.
 */
public final class TabulatedBinomial {
    private static final int DIGIT_BITS = 7;
    private static final int BASE = 1 << DIGIT_BITS;
    private static final int TRIAL_BITS = 22;
    private static final int RARE_BITS = 10;
    // Below this, a thousand trials seldom have a success, and tables are small enough for one to cover the rest.
    private static final double RARE = 0.25 / (1 << RARE_BITS);

    private final double probability;
    private final double logFailure;
    // Filled on first use. Threads may race to fill an entry, but they build equal, immutable tables.
    private final @Nullable AliasTable[] tables;

    public TabulatedBinomial(double probability) {
        this.probability = probability;
        logFailure = Math.log1p(-probability);
        tables = new AliasTable[probability < RARE ? 1 << (TRIAL_BITS - RARE_BITS) : 4 * BASE];
    }

    public long draw(long trials, UniformRandomProvider random) {
        if (trials >>> TRIAL_BITS != 0 || probability >= 1) {
            return Binomial.draw(trials, probability, random);
        }
        return probability < RARE ? drawRare((int) trials, random) : drawByDigits((int) trials, random);
    }

    private int drawByDigits(int trials, UniformRandomProvider random) {
        long bits = random.nextLong();
        int successes = table(0, trials & (BASE - 1), 0).draw((int) bits, random);
        if (trials >= BASE) {
            int middle = (trials >>> DIGIT_BITS) & (BASE - 1);
            successes += table(BASE, middle, DIGIT_BITS).draw((int) (bits >>> Integer.SIZE), random);
            if (trials >= BASE * BASE) {
                int high = trials >>> (2 * DIGIT_BITS);
                successes += table(2 * BASE, high, 2 * DIGIT_BITS).draw((int) random.nextLong(), random);
            }
        }
        return successes;
    }

    private int drawRare(int trials, UniformRandomProvider random) {
        long bits = random.nextLong();
        int few = trials & ((1 << RARE_BITS) - 1);
        int successes =
                few == trials ? 0 : table(0, trials >>> RARE_BITS, RARE_BITS).draw((int) bits, random);
        // The mean bounds the chance of any success, so the leading bits of a uniform mostly settle that there is none.
        double leading = (bits >>> Integer.SIZE) * 0x1p-32;
        return leading >= few * probability
                ? successes
                : successes + invertTail(few, leading + random.nextDouble() * 0x1p-32);
    }

    /** The largest k for which k or more successes are likelier than {@code point}. */
    private int invertTail(int trials, double point) {
        double tail = -Math.expm1(trials * logFailure);
        double mass = 1 - tail;
        int successes = 0;
        while (point < tail && successes < trials && mass > 0) {
            mass *= probability / (1 - probability) * (trials - successes) / (successes + 1);
            tail -= mass;
            successes++;
        }
        return successes;
    }

    private AliasTable table(int first, int digit, int shift) {
        AliasTable table = tables[first + digit];
        return table == null ? build(first + digit, digit << shift) : table;
    }

    private AliasTable build(int index, int trials) {
        AliasTable table = new AliasTable(trials, probability);
        tables[index] = table;
        return table;
    }
}
