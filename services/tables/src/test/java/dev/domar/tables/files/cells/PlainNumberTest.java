package dev.domar.tables.files.cells;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PlainNumberTest {
    @Test
    void longFractionsAreCorrectlyRounded() {
        Random random = new Random(1);
        PlainNumber number = new PlainNumber();
        for (int trial = 0; trial < 100_000; trial++) {
            StringBuilder text = new StringBuilder(random.nextInt(3) + "." + "0".repeat(random.nextInt(4)));
            random.ints(random.nextInt(14, 20), 0, 10).forEach(text::append);

            number.read((text + "\n".repeat(PlainNumber.PADDING)).getBytes(StandardCharsets.UTF_8), 0, ',');

            assertThat(number.value).as("%s", text).isEqualTo(Double.parseDouble(text.toString()));
        }
    }
}
