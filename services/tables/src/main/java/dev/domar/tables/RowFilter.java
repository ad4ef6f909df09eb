package dev.domar.tables;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Narrows a set of rows one cause at a time, and counts what each cause removed. */
public final class RowFilter {
    private final int[] rows;
    private int kept;
    private SampleAccount account;

    private RowFilter(int[] rows) {
        this.rows = rows;
        this.kept = rows.length;
        this.account = SampleAccount.of(rows.length);
    }

    public static RowFilter ofAll(int rowCount) {
        int[] rows = new int[rowCount];
        Arrays.setAll(rows, row -> row);
        return new RowFilter(rows);
    }

    public static RowFilter of(int[] rows) {
        return new RowFilter(rows.clone());
    }

    public void drop(String cause, IntPredicate unwanted) {
        int before = kept;
        kept = 0;
        for (int i = 0; i < before; i++) {
            if (!unwanted.test(rows[i])) {
                rows[kept++] = rows[i];
            }
        }
        account = account.less(cause, before - kept);
    }

    public void dropMissing(Column column) {
        drop("missing '" + column.name() + "'", column::isMissing);
    }

    /** Drops the rows where a variable is missing or infinite. */
    public void dropMissing(String name, double[] values) {
        drop("missing '" + name + "'", row -> Double.isNaN(values[row]));
        drop("infinite '" + name + "'", row -> Double.isInfinite(values[row]));
    }

    /** Drops the rows where a variable has no logarithm. */
    public void dropNonPositive(String name, double[] values) {
        drop("'" + name + "' not positive", row -> values[row] <= 0);
    }

    /** The rows that remain, in their original order. */
    public int[] rows() {
        return Arrays.copyOf(rows, kept);
    }

    public SampleAccount account() {
        return account;
    }
}
