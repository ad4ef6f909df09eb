package dev.domar.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PanelTest {
    @Test
    void lagsAgreeWithASearchInShuffledPanelsWithGaps() {
        Random random = new Random(3);
        List<Integer> cells = new ArrayList<>(IntStream.range(0, 400)
                .filter(cell -> random.nextInt(4) > 0)
                .boxed()
                .toList());
        Collections.shuffle(cells, random);
        double[] firm =
                cells.stream().mapToDouble(cell -> Math.floorDiv(cell, 10)).toArray();
        double[] year = cells.stream().mapToDouble(cell -> cell % 10 - 5).toArray();
        Panel panel = panel(firm, year);
        assertThat(Arrays.stream(panel.rows()).map(cells::get).toArray()).isSorted();
        for (int position = 0; position < panel.size(); position++) {
            int cell = cells.get(panel.rows()[position]);
            for (int steps = 1; steps <= 3; steps++) {
                int lag = panel.lag(position, steps);
                assertThat(lag == Panel.NONE ? -1 : panel.rows()[lag])
                        .isEqualTo(cell % 10 < steps ? -1 : cells.indexOf(cell - steps));
            }
        }
        assertThat(panel.positionsWithLags(2))
                .isEqualTo(IntStream.range(0, panel.size())
                        .filter(i -> panel.lag(i, 1) != Panel.NONE && panel.lag(i, 2) != Panel.NONE)
                        .toArray());
        double[] scattered = new double[year.length];
        panel.scatter(panel.gather(year), scattered);
        assertThat(scattered).isEqualTo(year);
    }

    @Test
    void aRepeatNamesBothRows() {
        assertThatThrownBy(() -> panel(new double[] {7, 3, 7}, new double[] {2005, 2005, 2005}))
                .hasMessageContainingAll("Firm '7'", "period 2005", "data rows 1 and 3");
    }

    @Test
    void anEmptyPanelHasNoFirms() {
        assertThat(panel(new double[0], new double[0]).firmCount()).isZero();
    }

    private static Panel panel(double[] firm, double[] year) {
        Table table = Table.of("", new NumberColumn("firm", firm), new NumberColumn("year", year));
        return Panel.of(
                table,
                table.groups("firm", "id"),
                table.periods("year", "time"),
                RowFilter.ofAll(firm.length).rows(),
                "id");
    }
}
