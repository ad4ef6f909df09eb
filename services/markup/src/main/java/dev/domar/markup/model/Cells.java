package dev.domar.markup.model;

import dev.domar.numerics.errors.Warning;
import dev.domar.tables.Groups;
import dev.domar.tables.NumberColumn;
import dev.domar.tables.products.NamedFilter;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Rows of a table, divided by the values of two keys, such as product and period. Cells are in sorted order. */
public record Cells(int[][] rows) {

    /** Each key has one entry for each row of the table. Within a cell, rows keep their given order. */
    public static Cells of(int[] rows, int[] major, int[] minor) {
        double[] majorRanks = ranks(rows, major);
        double[] pairs = ranks(rows, minor);
        double span = Arrays.stream(pairs).max().orElse(0) + 1;
        Arrays.setAll(pairs, i -> majorRanks[i] * span + pairs[i]);
        int[][] cells = Groups.of(new NumberColumn("", pairs)).rowsByGroup();
        for (int[] cell : cells) {
            Arrays.setAll(cell, i -> rows[cell[i]]);
        }
        return new Cells(cells);
    }

    public static Cells of(int[] rows, int[] key) {
        return of(rows, key, key);
    }

    /** A warning that names the products which only one firm makes, if there are any. */
    public static Optional<Warning> productsWithOneFirm(int[] rows, Groups products, int[] firms) {
        int[] firstFirms = new int[products.count()];
        boolean[] shared = new boolean[products.count()];
        Arrays.fill(firstFirms, Groups.MISSING);
        for (int row : rows) {
            int product = products.codes()[row];
            if (firstFirms[product] == Groups.MISSING) {
                firstFirms[product] = firms[row];
            }
            shared[product] |= firstFirms[product] != firms[row];
        }
        int[] lone = IntStream.range(0, shared.length)
                .filter(product -> firstFirms[product] != Groups.MISSING && !shared[product])
                .toArray();
        if (lone.length == 0) {
            return Optional.empty();
        }
        return Optional.of(
                new Warning(
                        "PRODUCT_WITH_ONE_FIRM",
                        NamedFilter.count(lone.length, "product") + " with only one firm: "
                                + NamedFilter.firstOf(lone, product -> "'" + products.label(product) + "'")
                                + ". Their rows are kept, but have no other firm to be compared with, so they count as 0 in"
                                + " comparisons within a product and period. Merge them into wider products, or exclude them."));
    }

    public static double mean(double[] values, int[] rows) {
        double sum = 0;
        for (int row : rows) {
            sum += values[row];
        }
        return sum / rows.length;
    }

    /** The same cells, each with its rows in ascending order of a column. */
    public Cells sortedBy(double[] values) {
        int[] ranks = Groups.of(new NumberColumn("", values)).codes();
        return new Cells(Arrays.stream(rows)
                .map(cell -> Arrays.stream(cell)
                        .mapToLong(row -> ((long) ranks[row] << 32) | row)
                        .sorted()
                        .mapToInt(packed -> (int) packed)
                        .toArray())
                .toArray(int[][]::new));
    }

    /** Each row's deviation from the mean of its cell; NaN for rows in no cell. */
    public double[] demeaned(double[] values) {
        double[] deviations = new double[values.length];
        Arrays.fill(deviations, Double.NaN);
        for (int[] cell : rows) {
            double mean = mean(values, cell);
            for (int row : cell) {
                deviations[row] = values[row] - mean;
            }
        }
        return deviations;
    }

    /** For each row, whether it is in a cell whose weights are all 0. */
    public boolean[] withoutWeight(double[] weights) {
        boolean[] weightless = new boolean[weights.length];
        for (int[] cell : rows) {
            if (Arrays.stream(cell).allMatch(row -> weights[row] == 0)) {
                Arrays.stream(cell).forEach(row -> weightless[row] = true);
            }
        }
        return weightless;
    }

    /** The mean of each cell. */
    public double[] means(double[] values) {
        return Arrays.stream(rows).mapToDouble(cell -> mean(values, cell)).toArray();
    }

    private static double[] ranks(int[] rows, int[] key) {
        int low = Arrays.stream(rows).map(row -> key[row]).min().orElse(0);
        int high = Arrays.stream(rows).map(row -> key[row]).max().orElse(0);
        double[] shifted =
                Arrays.stream(rows).mapToDouble(row -> (double) key[row] - low).toArray();
        // Keys that are far apart are ranked, so that a pair of them still fits in a double.
        return (long) high - low <= 1 << 25
                ? shifted
                : Arrays.stream(Groups.of(new NumberColumn("", shifted)).codes())
                        .asDoubleStream()
                        .toArray();
    }
}
