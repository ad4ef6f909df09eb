package dev.domar.dynamics.model.oligopoly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.domar.core.Work;
import dev.domar.numerics.RandomStreams;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class SectorTest {
    @Test
    void bisectionKeepsTheFirmsThatRemovalOneByOneKeeps() {
        Set<Integer> sizes = new TreeSet<>();
        for (int seed = 0; seed < 150; seed++) {
            UniformRandomProvider random = RandomStreams.of(seed, 1);
            double theta = 1.05 + 2 * random.nextDouble();
            double eta = theta + 0.1 + 12 * random.nextDouble();
            Parameters parameters = new Parameters(
                    0.25, 0.1 + 0.65 * random.nextDouble(), theta, eta, 0.96, 0.08, (seed % 2) / (eta - 1), 1, 1);
            Firms firms = Firms.draw(1, 25, new Firms.Distribution(2, 2 + 8 * random.nextDouble(), 0.2), seed);
            int[] rows = firms.sectors()[0];
            double logKappa = 3 - 5 * random.nextDouble();
            Sector fast = new Sector(parameters, firms, rows);
            fast.select(logKappa - 1, Work.LOCAL);
            fast.select(logKappa, Work.LOCAL);

            int kept = rows.length;
            while (kept > 0 && lastMakesLoss(parameters, firms, Arrays.copyOf(rows, kept), logKappa)) {
                kept--;
            }
            assertThat(fast.operating()).as("seed %d", seed).isEqualTo(kept);
            sizes.add(kept);
        }
        assertThat(sizes).contains(0, 1, 25).hasSizeGreaterThan(12);
    }

    @Test
    void aSectorOfOneFirmHasThatFirmsProductivity() {
        Parameters parameters = new Parameters(0.25, 0.45, 1.5, 8, 0.96, 0.08, 0, 1, 1);
        Firms firms = Firms.draw(1, 1, new Firms.Distribution(2, 4, 0.2), 1);
        Sector sector = new Sector(parameters, firms, firms.sectors()[0]);

        sector.solve(-1);

        assertThat(sector.tfp()).isCloseTo(firms.productivity()[0], withinPercentage(1e-9));
    }

    private static boolean lastMakesLoss(Parameters parameters, Firms firms, int[] rows, double logKappa) {
        Sector sector = new Sector(parameters, firms, rows);
        sector.solve(logKappa);
        int last = rows.length - 1;
        return sector.share(last) * sector.sales() < parameters.scale() * Math.exp(logKappa) * sector.inputs(last);
    }
}
