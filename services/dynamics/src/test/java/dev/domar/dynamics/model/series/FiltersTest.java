package dev.domar.dynamics.model.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.domar.dynamics.Rpc;
import dev.domar.numerics.RandomStreams;
import dev.domar.numerics.Statistics;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FiltersTest {
    @ParameterizedTest
    @ValueSource(doubles = {6.25, 1600})
    void theRecursionAndTheAutocovariancesGiveTheExactFiltersVariance(double smoothing) {
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(RandomStreams.of(1, 0));
        double[] series = new double[200_000];
        for (int t = 1; t < series.length; t++) {
            series[t] = 0.9 * series[t - 1] + normal.sample();
        }
        HodrickPrescott filter = new HodrickPrescott(smoothing);
        double exact = Statistics.standardDeviation(filter.cycle(series));
        double[] lags = IntStream.range(0, filter.memory())
                .mapToDouble(k -> Math.pow(0.9, k) / 0.19)
                .toArray();
        // The first differs by the ends of the sample only; the second by sampling error.
        Rpc.assertRelative(
                Statistics.standardDeviation(
                        Arrays.stream(series).map(filter.recursion()).toArray()),
                exact,
                2e-4);
        Rpc.assertRelative(Math.sqrt(filter.cycleVariance(lags)), exact, 0.01);
    }

    @Test
    void garchRecoversItsParameters() {
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(RandomStreams.of(2, 0));
        double[] series = new double[5000];
        double variance = 1;
        for (int t = 0; t < series.length; t++) {
            double error = Math.sqrt(variance) * normal.sample();
            series[t] = 2 + error;
            variance = 0.1 + 0.2 * error * error + 0.7 * variance;
        }
        Garch fit = Garch.fit(series);
        assertThat(fit.convergence().converged()).isTrue();
        // About three standard errors.
        assertThat(new double[] {fit.mean(), fit.constant(), fit.reaction(), fit.memory()})
                .containsExactly(new double[] {2, 0.1, 0.2, 0.7}, within(0.06));
    }

    @Test
    void seriesRespectGaps() {
        TimeSeries series = TimeSeries.of(new int[] {1, 2, 4, 5, 6, 7}, new double[] {1, 2, 3, 5, 8, Double.NaN});
        assertThat(series.changes().periods()).containsExactly(2, 5, 6);
        assertThat(series.cumulated().periods()).containsExactly(3, 4, 5, 6);
        assertThat(series.cumulated().values()).containsExactly(0, 3, 8, 16);
    }
}
