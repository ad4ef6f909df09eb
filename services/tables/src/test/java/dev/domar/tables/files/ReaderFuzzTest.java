package dev.domar.tables.files;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.domar.numerics.errors.DomarException;
import dev.domar.numerics.errors.InputException;
import dev.domar.tables.Periods;
import dev.domar.tables.Table;
import java.io.ByteArrayInputStream;
import java.util.Arrays;

/**
 * Any bytes give a table or a message, never another exception. As ordinary tests these replay the inputs kept in
 * ReaderFuzzTestInputs; with JAZZER_FUZZ=1 and one method chosen, they search for new ones.
 */
class ReaderFuzzTest {
    @FuzzTest(maxDuration = "2m")
    void anyFile(byte[] bytes) {
        try {
            TableFiles.readGrid(new ByteArrayInputStream(bytes), "f", ReadOptions.DEFAULT, notice -> {});
        } catch (DomarException e) {
            assertThat(e).hasMessageEndingWith(".");
        }
        Table table;
        try {
            table = Samples.read(bytes).table();
        } catch (DomarException e) {
            assertThat(e).hasMessageEndingWith(".");
            return;
        }
        if (table.rows() < 1000) {
            table.names().forEach(name -> readPeriods(table, name));
            Samples.assertSame(Samples.read(Samples.written(table, OutputType.PARQUET)).table(), table);
            assertThat(Samples.read(Samples.written(table, OutputType.STATA)).table().rows()).isEqualTo(table.rows());
        }
    }

    private static void readPeriods(Table table, String name) {
        try {
            Periods periods = table.periods(name, "time");
            Arrays.stream(periods.indexes()).filter(index -> index != Periods.MISSING).forEach(index -> assertThat(periods.label(index)).isNotEmpty());
        } catch (InputException e) {
            assertThat(e.field()).isEqualTo("time");
        }
    }
}
