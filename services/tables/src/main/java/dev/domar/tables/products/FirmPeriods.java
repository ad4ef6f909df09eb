package dev.domar.tables.products;

import dev.domar.tables.Groups;
import dev.domar.tables.Periods;
import java.util.Arrays;

/** The rows of each firm in each period, in order of firm, period and product. */
public final class FirmPeriods {
    private final int[] rows;
    private final int[] starts;

    private FirmPeriods(int[] rows, int[] starts) {
        this.rows = rows;
        this.starts = starts;
    }

    /** Leaves out the rows without a firm or a period. */
    static FirmPeriods of(Groups firms, Periods periods, Groups products) {
        int[] times = periods.indexes();
        int[] ordered = new int[times.length];
        int[] starts = new int[times.length + 1];
        int size = 0;
        int count = 0;
        for (int[] ofFirm : firms.rowsByGroup()) {
            int first = size;
            for (int row : sortedBy(sortedBy(ofFirm, products.codes()), times)) {
                if (times[row] != Periods.MISSING) {
                    if (size == first || times[row] != times[ordered[size - 1]]) {
                        starts[count++] = size;
                    }
                    ordered[size++] = row;
                }
            }
        }
        starts[count] = size;
        return new FirmPeriods(ordered, Arrays.copyOf(starts, count + 1));
    }

    public int count() {
        return starts.length - 1;
    }

    /** The table's rows in one firm-period, in order of product. */
    public int[] rows(int firmPeriod) {
        return Arrays.copyOfRange(rows, starts[firmPeriod], starts[firmPeriod + 1]);
    }

    // A stable sort: each key is packed above its place in the input.
    private static int[] sortedBy(int[] rows, int[] keys) {
        long[] packed = new long[rows.length];
        Arrays.setAll(packed, i -> ((long) keys[rows[i]] << 32) | i);
        Arrays.sort(packed);
        int[] sorted = new int[rows.length];
        Arrays.setAll(sorted, i -> rows[(int) packed[i]]);
        return sorted;
    }
}
