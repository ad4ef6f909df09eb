package dev.domar.trade.model.shock.harmonise;

import static org.assertj.core.api.Assertions.assertThat;

import dev.domar.trade.model.world.Codes;
import java.util.List;
import org.junit.jupiter.api.Test;

class TradeIntensityTest {
    @Test
    void countsTheFirmsAndValueAddedUpToEachShare() {
        // The large firm exports a quarter of its sales. The shop's sector exports nothing, and nobody imports.
        FirmData firms = new FirmData(
                new Codes("firm", List.of("small", "large", "shop")),
                new int[] {0, 0, 1},
                new double[] {20, 60, 5},
                new double[] {10, 30, 5},
                new Links(new int[] {0, 0, 1, 1}, new int[] {1}, new double[] {15}),
                Links.none(3),
                new int[0]);

        TradeIntensity exports = TradeIntensity.ofExports(firms);

        double[] limits = TradeIntensity.limits();
        for (int step = 0; step < limits.length; step++) {
            assertThat(exports.ofFirms()[step]).isEqualTo(limits[step] < 0.25 ? 0.5 : 1);
            assertThat(exports.ofValueAdded()[step]).isEqualTo(limits[step] < 0.25 ? 0.25 : 1);
        }
        assertThat(exports.exists()).isTrue();
        assertThat(TradeIntensity.ofImports(firms).exists()).isFalse();
    }
}
