package dev.domar.cli.data;

import dev.domar.tables.Column;
import dev.domar.tables.Groups;
import dev.domar.tables.NumberColumn;
import dev.domar.tables.TextColumn;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What one column holds. A figure that does not apply to it is NaN.
 *
 * @param distinct counted for text and whole numbers
 * @param stray in a text column that is mostly numbers, the first row that is not one; otherwise -1
 */
record ColumnProfile(
        Column column,
        String type,
        long missing,
        double distinct,
        double minimum,
        double mean,
        double maximum,
        int stray) {
    private static final Pattern NUMBER_LIKE = Pattern.compile("[-+]?[\\d.,]++([eE][-+]?\\d++)?");

    static ColumnProfile of(Column column) {
        long missing =
                IntStream.range(0, column.size()).filter(column::isMissing).count();
        if (missing == column.size()) {
            return new ColumnProfile(column, "empty", missing, 0, Double.NaN, Double.NaN, Double.NaN, -1);
        }
        if (column instanceof TextColumn text) {
            return new ColumnProfile(
                    column,
                    "text",
                    missing,
                    Groups.of(text).count(),
                    Double.NaN,
                    Double.NaN,
                    Double.NaN,
                    stray(text, missing));
        }
        double[] values = ((NumberColumn) column).values();
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(value -> !Double.isNaN(value)).summaryStatistics();
        boolean whole = Arrays.stream(values).allMatch(value -> Double.isNaN(value) || value == Math.rint(value));
        double distinct = whole ? Groups.of(column).count() : Double.NaN;
        return new ColumnProfile(
                column,
                whole ? "whole number" : "number",
                missing,
                distinct,
                range.getMin(),
                range.getAverage(),
                range.getMax(),
                -1);
    }

    /** The first value that is not missing. */
    String example() {
        return IntStream.range(0, column.size())
                .filter(row -> !column.isMissing(row))
                .mapToObj(column::text)
                .findFirst()
                .orElse("");
    }

    private static int stray(TextColumn column, long missing) {
        BitSet words = new BitSet();
        for (int code = 0; code < column.dictionary().size(); code++) {
            words.set(code, !NUMBER_LIKE.matcher(column.dictionary().get(code)).matches());
        }
        IntPredicate isWord = row -> !column.isMissing(row) && words.get(column.codes()[row]);
        boolean mostlyNumbers =
                2 * IntStream.range(0, column.size()).filter(isWord).count() < column.size() - missing;
        return mostlyNumbers
                ? IntStream.range(0, column.size()).filter(isWord).findFirst().orElse(-1)
                : -1;
    }
}
