package dev.domar.dynamics.model.draws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.domar.numerics.RandomStreams;
import dev.domar.numerics.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BinomialTest {
    private static final int DRAWS = 200_000;

    @ParameterizedTest
    @CsvSource({
        "1,0.3",
        "18,0.6129",
        "31,0.5",
        "45,0.25",
        "1000,0.00026",
        "1023,0.00024",
        "5000,0.0001",
        "4194303,0.0001",
        "4194303,0.4",
        "1024,0.999",
        "33825,0.387",
        "1048575,0.6129",
        "1500000,0.00026",
        "2000000000,0.01"
    })
    void bothSamplersFollowTheBinomialLaw(int trials, double p) {
        UniformRandomProvider random = RandomStreams.of(7, trials);
        TabulatedBinomial tabulated = new TabulatedBinomial(p);
        assertThat(goodnessOfFit(trials, p, () -> Binomial.draw(trials, p, random)))
                .isGreaterThan(1e-3);
        assertThat(goodnessOfFit(trials, p, () -> tabulated.draw(trials, random)))
                .isGreaterThan(1e-3);
    }

    @ParameterizedTest
    @ValueSource(longs = {5_000_000_000L, 1_000_000_000_000_000L})
    void hugeTrialsHaveTheRightMoments(long trials) {
        UniformRandomProvider random = RandomStreams.of(3, 0);
        double[] scores = new double[DRAWS];
        Arrays.setAll(
                scores, i -> ((double) Binomial.draw(trials, 0.3, random) - trials * 0.3) / Math.sqrt(trials * 0.21));
        // Four standard errors of each moment.
        assertThat(Statistics.mean(scores)).isCloseTo(0, within(0.009));
        assertThat(Statistics.standardDeviation(scores)).isCloseTo(1, within(0.0064));
        assertThat(Arrays.stream(scores).map(z -> z * z * z * z).average().orElseThrow())
                .isCloseTo(3, within(0.09));
    }

    @Test
    void movesConserveFirmsAndAvoidImpossibleLevels() {
        UniformRandomProvider random = RandomStreams.of(5, 0);
        // In the first row 0.3 / (1 - 0.7) is just under 1 in doubles, and in the second 0.2 / (1 - 0.8) is just over.
        Multinomials moves = new Multinomials(new double[][] {{0.7, 0, 0.3}, {0.8, 0, 0.2}, {1, 0, 0}});
        for (int trial = 0; trial < 3000; trial++) {
            long firms = random.nextLong(1L << (1 + trial % 50));
            long[] counts = new long[3];
            long[] movers = new long[3];
            movers[trial % 3] = firms;
            moves.spread(movers, counts, random);
            assertThat(movers).containsOnly(0);
            assertThat(counts[0]).isBetween(0L, firms);
            assertThat(counts).containsExactly(counts[0], 0, firms - counts[0]);
        }
    }

    // Pearson's test against Hipparchus's probabilities, on up to 60 cells that each expect 500 draws or more.
    private static double goodnessOfFit(int trials, double p, LongSupplier sampler) {
        Map<Long, Integer> seen = new HashMap<>();
        for (int i = 0; i < DRAWS; i++) {
            seen.merge(sampler.getAsLong(), 1, Integer::sum);
        }
        BinomialDistribution law = new BinomialDistribution(trials, p);
        double reach = 12 + 7 * Math.sqrt(law.getNumericalVariance());
        double least = law.getNumericalVariance() > 100 ? DRAWS / 60.0 : 500;
        List<double[]> cells = new ArrayList<>();
        double[] cell = new double[2];
        double covered = 0;
        for (int k = (int) Math.max(0, trials * p - reach); k <= Math.min(trials, trials * p + reach); k++) {
            if (cell[1] >= least && DRAWS - covered >= least) {
                cells.add(cell);
                cell = new double[2];
            }
            cell[0] += seen.getOrDefault((long) k, 0);
            cell[1] += DRAWS * law.probability(k);
            covered += DRAWS * law.probability(k);
        }
        cells.add(cell);
        assertThat(cells.stream().mapToDouble(c -> c[0]).sum()).isEqualTo(DRAWS);
        double statistic =
                cells.stream().mapToDouble(c -> Math.pow(c[0] - c[1], 2) / c[1]).sum();
        return 1 - new ChiSquaredDistribution(cells.size() - 1).cumulativeProbability(statistic);
    }
}
