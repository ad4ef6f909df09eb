package dev.domar.trade.model.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.domar.numerics.errors.InputException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CodesTest {
    private static int code(Codes codes, String name) {
        return codes.code(name, "exports", () -> "the test");
    }

    @Test
    void aWholeRegisterMayLoseItsLeadingZeros() {
        int count = 50_000;
        Codes firms = new Codes(
                "firm", IntStream.range(0, count).mapToObj(i -> "00" + i).toList());
        assertThat(IntStream.range(0, count).allMatch(i -> code(firms, Integer.toString(i)) == i))
                .isTrue();
    }

    @Test
    void aLooseNameMustFitOneCode() {
        Codes codes = new Codes("firm", List.of("07", "007", "Basic metals"));
        assertThat(code(codes, "007")).isEqualTo(1);
        assertThat(code(codes, "basic_METALS")).isEqualTo(2);
        assertThatThrownBy(() -> code(codes, "7")).isInstanceOf(InputException.class);
    }

    @Test
    void aStarInAListPicksAll() {
        assertThat(new Codes("region", List.of("A", "B")).select(List.of("*"), "options.focus", () -> "`focus`"))
                .containsExactly(0, 1);
    }
}
