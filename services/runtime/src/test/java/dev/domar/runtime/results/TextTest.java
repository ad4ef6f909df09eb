package dev.domar.runtime.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TextTest {
    @Test
    void numbersAreRoundedAndGroupedAsByTheJdk() {
        Random random = new Random(1);
        for (int trial = 0; trial < 20_000; trial++) {
            int decimals = random.nextInt(8);
            long whole = random.nextLong() >> random.nextInt(64);
            // Short decimals often end in a tie.
            double value = (double) whole / Math.pow(10, random.nextInt(12));
            String expected = String.format(Locale.ROOT, "%,." + decimals + "f", value);

            assertThat(Text.fixed(value, decimals)).isEqualTo(expected.replaceFirst("^-([0.]+)$", "$1"));
            assertThat(Text.count(whole)).isEqualTo(String.format(Locale.ROOT, "%,d", whole));
        }
        assertThat(Text.fixed(Double.NaN, 2)).isEqualTo("NaN");
        assertThat(Text.fixed(Double.NEGATIVE_INFINITY, 2)).isEqualTo("-Infinity");
    }
}
