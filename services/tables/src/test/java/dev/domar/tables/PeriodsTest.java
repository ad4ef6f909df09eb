package dev.domar.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeriodsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2005;2006;2008                   | YEARLY       | 2005
            2005.0;2006.0;2008.0             | YEARLY       | 2005
            FY2005;FY2006;FY2008             | YEARLY       | 2005
            2005/06;2006/07;2008/09          | YEARLY       | 2005
            2005-12-31;2006-12-30;2008-12-31 | YEARLY       | 2005
            01/01/2005;01/01/2006;01/01/2008 | YEARLY       | 2005
            20051231;20061231;20081231       | YEARLY       | 2005
            38717;39082;39813                | YEARLY       | 2005
            2005h2;2006H1;2007S1             | HALF_YEARLY  | 2005H2
            2005Q4;2006q1;2006-Q3            | QUARTERLY    | 2005Q4
            Q4 2005;Q1 2006;Q3 2006          | QUARTERLY    | 2005Q4
            20054;20061;20063                | QUARTERLY    | 2005Q4
            2005.75;2006;2006.5              | QUARTERLY    | 2005Q4
            200512;200603;200609             | QUARTERLY    | 2005Q4
            12/31/2005;3/31/2006;9/30/2006   | QUARTERLY    | 2005Q4
            01/10/2005;01/01/2006;01/07/2006 | QUARTERLY    | 2005Q4
            31dec2005;31mar2006;30sep2006    | QUARTERLY    | 2005Q4
            2005m12;2006M01;2006m3           | MONTHLY      | 2005m12
            2005-12;2006-01;2006-03          | MONTHLY      | 2005m12
            200512;200601;200603             | MONTHLY      | 2005m12
            Dec-05;Jan 2006;March 2006       | MONTHLY      | 2005m12
            05.12.2005;05.01.2006;05.03.2006 | MONTHLY      | 2005m12
            2005w52;2006w1;2006w3            | STATA_WEEKLY | 2005w52
            2004-W53;2005-W01;2005-W03       | WEEKLY       | 2004-12-27
            2005-12-30;2006-01-06;2006-01-20 | WEEKLY       | 2005-12-26
            2004-02-28 00:00:00;2004-02-29T09:30;Mar 2, 2004 | DAILY | 2004-02-28
            """)
    void consecutivePeriodsDifferByOneAndGapsShow(String values, Frequency frequency, String firstLabel) {
        Periods periods = periods(values.split(";"));
        int first = periods.indexes()[0];
        assertThat(periods.indexes()).containsExactly(first, first + 1, first + 3);
        assertThat(periods.frequency()).isEqualTo(frequency);
        assertThat(periods.label(first)).isEqualTo(firstLabel);
    }

    @Test
    void numbersReadAsTheirTextDoes() {
        assertThat(periods(81, Double.NaN, -2).indexes()).containsExactly(81, Periods.MISSING, -2);
        assertThat(periods(20_051_231, 20_061_231).indexes()).containsExactly(2005, 2006);
        assertThat(periods(2005.75, 2006).indexes())
                .isEqualTo(periods("2005Q4", "2006Q1").indexes());
        assertThat(periods(16_000, 16_001).indexes()).containsExactly(16_000, 16_001);
    }

    @Test
    void positionsAreInYears() {
        Periods periods = periods("2005Q3", "");
        assertThat(periods.position(periods.indexes()[0])).isEqualTo(2005.5);
        assertThat(periods.indexes()[1]).isEqualTo(Periods.MISSING);
    }

    @Test
    void faultsNameTheRowAndTheRemedy() {
        assertThatThrownBy(() -> periods("2005Q4", "2005Q5")).hasMessageContainingAll("data row 2", "'2005Q5'");
        assertThatThrownBy(() -> periods(2004, 2005, 2005.5, 2006)).hasMessageContainingAll("data row 3", "'2005.5'");
        assertThatThrownBy(() -> periods(1, Double.POSITIVE_INFINITY)).hasMessageContaining("data row 2");
        assertThatThrownBy(() -> periods("2005", "2005Q1")).hasMessageContainingAll("data row 2", "one way");
        assertThatThrownBy(() -> periods("05/02/2005", "06/03/2005"))
                .hasMessageContainingAll("'05/02/2005'", "`date_order`");
    }

    private static Periods periods(String... values) {
        return Table.of("", TextColumn.of("t", List.of(values))).periods("t", "time");
    }

    private static Periods periods(double... values) {
        return Table.of("", new NumberColumn("t", values)).periods("t", "time");
    }
}
