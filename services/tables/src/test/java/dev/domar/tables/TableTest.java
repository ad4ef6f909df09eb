package dev.domar.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TableTest {
    private final Table table = Table.of(
            "firms.csv",
            TextColumn.of("Firm Id", List.of("007", "", "12")),
            new NumberColumn("sales", new double[] {1.5, Double.NaN, 3}),
            TextColumn.of("name", List.of("1", "two", "3")));

    @Test
    void columnsAreFoundDespiteCaseAndSpacing() {
        assertThat(table.column("firm_id", "id").name()).isEqualTo("Firm Id");
        assertThatThrownBy(() -> table.column("sale", "y"))
                .hasMessage("There is no column 'sale' in 'firms.csv'. Did you mean 'sales'?");
        assertThatThrownBy(() -> table.column("", "options.y")).hasMessageContaining("`y` is required");
    }

    @Test
    void textServesAsNumbersOnlyIfAllOfItDoes() {
        assertThat(table.numbers("Firm Id", "x")).containsExactly(7, Double.NaN, 12);
        assertThatThrownBy(() -> table.numbers("name", "x"))
                .hasMessageContainingAll("data row 2 of 'firms.csv'", "'two'");
    }

    @Test
    void selectingAndAddingLeaveTheOriginal() {
        Table changed = table.select(new int[] {2, 0})
                .with(new NumberColumn("sales", new double[] {9, 8}))
                .with(TextColumn.of("new", List.of("a", "b")));
        assertThat(changed.names()).containsExactly("Firm Id", "sales", "name", "new");
        assertThat(changed.columns().stream().map(column -> column.text(0))).containsExactly("12", "9", "3", "a");
        assertThat(table.numbers("sales", "x")).containsExactly(1.5, Double.NaN, 3);
    }

    @Test
    void repeatedAndRaggedColumnsAreRefused() {
        Column one = new NumberColumn("x", new double[1]);
        assertThatThrownBy(() -> Table.of("", one, one)).hasMessageContaining("named 'x'");
        assertThatThrownBy(() -> Table.of("", one, new NumberColumn("y", new double[2])))
                .hasMessageContaining("has 2 rows");
    }

    @Test
    void aDroppedRowIsCountedUnderItsFirstCause() {
        RowFilter filter = RowFilter.ofAll(3);
        filter.dropMissing(table.column("Firm Id", "id"));
        filter.dropMissing("sales", table.numbers("sales", "x"));
        filter.dropNonPositive("k", new double[] {0, 0, 1});
        assertThat(filter.rows()).containsExactly(2);
        assertThat(filter.account().dropped()).isEqualTo(Map.of("missing 'Firm Id'", 1L, "'k' not positive", 1L));
    }
}
