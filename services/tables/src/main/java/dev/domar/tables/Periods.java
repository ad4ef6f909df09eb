package dev.domar.tables;

import dev.domar.numerics.errors.InputException;

/** A time column as whole numbers, in which consecutive periods differ by one. */
public final class Periods {
    public static final int MISSING = Integer.MIN_VALUE;

    private static final int LARGEST = 1_000_000_000;

    private final int[] indexes;

    private Periods(int[] indexes) {
        this.indexes = indexes;
    }

    static Periods of(Table table, Column column, String field) {
        double[] values = table.numbers(column.name(), field);
        int[] indexes = new int[values.length];
        for (int row = 0; row < values.length; row++) {
            if (Double.isNaN(values[row])) {
                indexes[row] = MISSING;
            } else if (values[row] == Math.rint(values[row]) && Math.abs(values[row]) <= LARGEST) {
                indexes[row] = (int) values[row];
            } else {
                throw new InputException(
                        "NOT_A_PERIOD",
                        field,
                        "Column '" + column.name() + "' must hold periods, but " + table.describeRow(row) + " has '"
                                + column.text(row) + "'. Number the periods with whole numbers.");
            }
        }
        return new Periods(indexes);
    }

    /** For each row, its period, or {@link #MISSING}. */
    public int[] indexes() {
        return indexes;
    }

    /** A period as the user would write it. */
    public String label(int index) {
        return Integer.toString(index);
    }

    /** A period's place on the time axis of a figure: in years where the periods are dated. */
    public double position(int index) {
        return index;
    }
}
