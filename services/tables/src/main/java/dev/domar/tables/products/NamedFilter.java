package dev.domar.tables.products;

import dev.domar.numerics.errors.InputException;
import dev.domar.numerics.errors.Warning;
import dev.domar.tables.Column;
import dev.domar.tables.RowFilter;
import dev.domar.tables.SampleAccount;
import dev.domar.tables.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A {@link RowFilter} that also warns of each cause, naming the first rows that it removed. */
public final class NamedFilter {
    private static final int MOST_NAMED = 5;

    private final Table table;
    private final RowFilter filter;
    private final IntFunction<String> names;
    private final List<Warning> warnings = new ArrayList<>();

    /** @param names how a message refers to a row, such as by its firm and period */
    public NamedFilter(Table table, IntFunction<String> names) {
        this.table = table;
        this.filter = RowFilter.ofAll(table.rows());
        this.names = names;
    }

    /** The names of the first few items, and how many more there are. */
    public static String firstOf(int[] items, IntFunction<String> names) {
        String first = Arrays.stream(items).limit(MOST_NAMED).mapToObj(names).collect(Collectors.joining("; "));
        return items.length > MOST_NAMED
                ? String.format(Locale.ROOT, "%s; and %,d more", first, items.length - MOST_NAMED)
                : first;
    }

    /** Names a row by its firm, its period and its place in the table. */
    public static String describe(Column id, Column time, int row) {
        String place = "row " + (row + 1);
        return id.isMissing(row) || time.isMissing(row)
                ? place
                : "firm '" + id.text(row) + "' in " + time.text(row) + " (" + place + ")";
    }

    /** "1 row" or "2,500 rows". */
    public static String count(int count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** Drops and names rows; {@code remedy} is a sentence, or empty. */
    public void drop(String code, String cause, String remedy, IntPredicate unwanted) {
        IntStream.Builder found = IntStream.builder();
        filter.drop(cause, row -> {
            boolean drops = unwanted.test(row);
            if (drops) {
                found.add(row);
            }
            return drops;
        });
        int[] dropped = found.build().toArray();
        if (dropped.length > 0) {
            String message = count(dropped.length, "row") + " dropped (" + cause + "): " + firstOf(dropped, names);
            warnings.add(new Warning(code, (message + ". " + remedy).strip()));
        }
    }

    /** Drops rows whose cause is reported elsewhere. */
    public void dropQuietly(String cause, IntPredicate unwanted) {
        filter.drop(cause, unwanted);
    }

    public void dropMissing(Column column) {
        drop("MISSING_VALUES", "missing '" + column.name() + "'", "", column::isMissing);
    }

    /** Drops the rows where a variable is missing or infinite. */
    public void dropMissing(String name, double[] values) {
        drop("MISSING_VALUES", "missing '" + name + "'", "", row -> Double.isNaN(values[row]));
        drop("MISSING_VALUES", "infinite '" + name + "'", "", row -> Double.isInfinite(values[row]));
    }

    /** Drops the rows where a variable has no usable logarithm. */
    public void dropUnusable(LogVariable variable) {
        String name = variable.name();
        drop("NOT_POSITIVE", "'" + name + "' not positive", "", variable::isNotPositive);
        dropMissing(name, variable.logs());
        drop(
                "OUT_OF_RANGE",
                "'" + name + "' too far from 0 for a logarithm",
                "If the data are levels, set `levels`.",
                row -> !variable.isUsable(row));
    }

    /** The rows that remain, in their original order; refuses to go on with none. */
    public int[] rows() {
        int[] rows = filter.rows();
        if (rows.length == 0) {
            String causes = account().dropped().entrySet().stream()
                    .map(cause -> " " + count(cause.getValue().intValue(), "row") + ": " + cause.getKey() + ".")
                    .collect(Collectors.joining());
            throw new InputException(
                    "NO_ROWS",
                    "data",
                    "No row of " + table.describe() + " can be used." + causes
                            + " Check the columns, and whether they hold logs or levels.");
        }
        return rows;
    }

    public SampleAccount account() {
        return filter.account();
    }

    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }
}
