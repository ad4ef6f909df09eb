package dev.domar.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class GroupsTest {
    @Test
    void numbersAndTheirTextGetTheSameCodes() {
        Groups numbers = Groups.of(new NumberColumn("g", new double[] {10, 9, Double.NaN, 10, -0.0, 0}));
        Groups texts = Groups.of(TextColumn.of("g", List.of("10", "9", "", "10", "0", "0")));
        assertThat(numbers.codes())
                .containsExactly(2, 1, Groups.MISSING, 2, 0, 0)
                .isEqualTo(texts.codes());
        assertThat(numbers.labels()).containsExactly("0", "9", "10").isEqualTo(texts.labels());
        assertThat(numbers.rowsByGroup()).isDeepEqualTo(new int[][] {{4, 5}, {1}, {0, 3}});
    }

    @Test
    void unusedAndRepeatedEntriesMakeNoGroups() {
        Groups groups =
                Groups.of(new TextColumn("g", List.of("b", "unused", "a", "b", "07", "7"), new int[] {3, 2, 0, 4, 5}));
        assertThat(groups.labels()).containsExactly("7", "07", "a", "b");
        assertThat(groups.codes()).containsExactly(3, 2, 3, 1, 0);
    }
}
