package dev.domar.markup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.domar.markup.model.Cells;
import dev.domar.markup.model.Quantiles;
import dev.domar.numerics.Statistics;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CellsTest {
    @Test
    void keysOfAnySizeSortAndRowsKeepTheirOrder() {
        int[] major = {1_000_000_000, -1_000_000_000, 70_000, 70_000, 70_000, 4464};
        int[] minor = {0, 0, 2, -1, 2, 0};
        assertThat(Cells.of(new int[] {5, 4, 3, 2, 1, 0}, major, minor).rows())
                .isDeepEqualTo(new int[][] {{1}, {5}, {3}, {4, 2}, {0}});
        assertThat(Cells.of(new int[0], major).rows()).isEmpty();
    }

    @Test
    void selectionGivesTheQuantilesOfSorting() {
        Random random = new Random(1);
        double[] probabilities = {0.5, 0.1, 0.25, 0.75, 0.9};
        for (int size = 1; size < 20_000; size += size) {
            double[] tied = random.ints(size, 0, 1 + size / 3).asDoubleStream().toArray();
            assertThat(Quantiles.of(tied.clone(), probabilities))
                    .containsExactly(Statistics.quantiles(tied, probabilities), within(0.0));
        }
    }
}
