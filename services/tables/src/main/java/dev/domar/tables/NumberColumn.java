package dev.domar.tables;

/** A column of numbers, in which NaN marks a missing value. */
public record NumberColumn(String name, double[] values) implements Column {
    private static final double LARGEST_EXACT_INTEGER = 0x1p53;

    /** The shortest text that reads back as this number: 2005, not 2005.0. Empty for NaN. */
    public static String format(double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        boolean whole = value == Math.rint(value) && Math.abs(value) <= LARGEST_EXACT_INTEGER;
        return whole ? Long.toString((long) value) : Double.toString(value);
    }

    /** The given entries of an array, in the given order. */
    public static double[] gather(double[] values, int[] rows) {
        double[] selected = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            selected[i] = values[rows[i]];
        }
        return selected;
    }

    @Override
    public int size() {
        return values.length;
    }

    @Override
    public boolean isMissing(int row) {
        return Double.isNaN(values[row]);
    }

    @Override
    public String text(int row) {
        return format(values[row]);
    }

    @Override
    public NumberColumn select(int[] rows) {
        return new NumberColumn(name, gather(values, rows));
    }

    @Override
    public NumberColumn copy() {
        return new NumberColumn(name, values.clone());
    }

    @Override
    public NumberColumn renamed(String newName) {
        return new NumberColumn(newName, values);
    }
}
