package dev.domar.tables;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A time column as whole numbers, in which consecutive periods differ by one: the last quarter of a year and the first
 * of the next, or the ends of two successive months.
 */
public final class Periods {
    public static final int MISSING = Integer.MIN_VALUE;

    private final int[] indexes;
    private final Frequency frequency;

    private Periods(int[] indexes, Frequency frequency) {
        this.indexes = indexes;
        this.frequency = frequency;
    }

    static Periods of(Table table, Column column, String field) {
        int[] plain = column instanceof NumberColumn numbers ? smallWholeNumbers(numbers.values()) : null;
        if (plain != null) {
            return new Periods(plain, Frequency.YEARLY);
        }
        Groups values = Groups.of(column);
        List<Period> periods = new PeriodColumn(table, column, values, field).read();
        int[] codes = values.codes();
        int[] indexes = new int[codes.length];
        Arrays.setAll(
                indexes,
                row -> codes[row] == Groups.MISSING
                        ? MISSING
                        : periods.get(codes[row]).index());
        return new Periods(
                indexes, periods.isEmpty() ? Frequency.YEARLY : periods.get(0).frequency());
    }

    // Years and counters, the usual case, need neither sorting nor parsing.
    private static int @Nullable [] smallWholeNumbers(double[] values) {
        int[] indexes = new int[values.length];
        for (int row = 0; row < values.length; row++) {
            if (Double.isNaN(values[row])) {
                indexes[row] = MISSING;
            } else if (values[row] == Math.rint(values[row]) && Math.abs(values[row]) < 10_000) {
                indexes[row] = (int) values[row];
            } else {
                return null;
            }
        }
        return indexes;
    }

    /** For each row, its period, or {@link #MISSING}. */
    public int[] indexes() {
        return indexes;
    }

    /** The indexes of two columns can be compared only if their frequencies are equal. */
    public Frequency frequency() {
        return frequency;
    }

    /** A period as the user would write it. */
    public String label(int index) {
        return frequency.label(index);
    }

    /** A period's place on the time axis of a figure: in years where the periods are dated. */
    public double position(int index) {
        return frequency.position(index);
    }
}
