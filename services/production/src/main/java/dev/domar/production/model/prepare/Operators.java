package dev.domar.production.model.prepare;

import dev.domar.numerics.errors.InputException;
import dev.domar.tables.Column;
import dev.domar.tables.NumberColumn;
import dev.domar.tables.Table;
import dev.domar.tables.TextColumn;
import java.util.BitSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** Arithmetic and logic on columns. Truth is 1 or 0, and a missing input gives a missing result. */
final class Operators {
    private final Worksheet sheet;
    private final Tally tally;
    private final String field;
    private final BitSet undefined = new BitSet();

    Operators(Worksheet sheet, Tally tally, String field) {
        this.sheet = sheet;
        this.tally = tally;
        this.field = field;
    }

    /** Text is accepted only if all of it reads as numbers. */
    double[] numbers(Column value) {
        if (value instanceof NumberColumn numbers) {
            return numbers.values();
        }
        try {
            Column named = value.name().isEmpty() ? value.renamed("text") : value;
            return Table.of(sheet.table().label(), named).numbers(named.name(), field);
        } catch (InputException e) {
            if (!value.name().isEmpty()) {
                throw e;
            }
            String example = value.text(Integer.parseInt(e.metadata().getOrDefault("row", "1")) - 1);
            throw new InputException(
                    "NOT_A_NUMBER",
                    field,
                    "The formula uses the text '" + example + "' as a number. If it is a column, remove the quotes.");
        }
    }

    Column map(Column value, DoubleUnaryOperator function) {
        double[] a = numbers(value);
        return Values.numbers(
                a.length, row -> Double.isNaN(a[row]) ? Double.NaN : finite(function.applyAsDouble(a[row]), row));
    }

    Column combine(Column left, Column right, DoubleBinaryOperator function) {
        double[] a = numbers(left);
        double[] b = numbers(right);
        return Values.numbers(
                a.length,
                row -> Double.isNaN(a[row]) || Double.isNaN(b[row])
                        ? Double.NaN
                        : finite(function.applyAsDouble(a[row], b[row]), row));
    }

    Column not(Column value) {
        return map(value, a -> Values.truth(a == 0));
    }

    /** True where either side is, even if the other is missing. */
    Column or(Column left, Column right) {
        double[] a = numbers(left);
        double[] b = numbers(right);
        return Values.numbers(a.length, row -> {
            if (Values.isTrue(a[row]) || Values.isTrue(b[row])) {
                return 1;
            }
            return a[row] == 0 && b[row] == 0 ? 0 : Double.NaN;
        });
    }

    /** False where either side is, even if the other is missing. */
    Column and(Column left, Column right) {
        return not(or(not(left), not(right)));
    }

    /** Two texts compare by their characters, and anything else as numbers. */
    Column compare(String sign, Column left, Column right) {
        IntPredicate holds = switch (sign) {
            case "<" -> order -> order < 0;
            case "<=" -> order -> order <= 0;
            case ">" -> order -> order > 0;
            case ">=" -> order -> order >= 0;
            case "!=" -> order -> order != 0;
            default -> order -> order == 0;
        };
        if (!(left instanceof TextColumn a && right instanceof TextColumn b)) {
            return combine(left, right, (x, y) -> Values.truth(holds.test(Double.compare(x + 0.0, y + 0.0))));
        }
        if (holds.test(-1) == holds.test(1)) {
            warnIfAbsent(a, b);
        }
        IntUnaryOperator order = textOrder(a, b);
        return Values.numbers(
                a.size(),
                row -> a.isMissing(row) || b.isMissing(row)
                        ? Double.NaN
                        : Values.truth(holds.test(order.applyAsInt(row))));
    }

    /** Counts the rows of a result that are missing because the arithmetic failed, rather than an input. */
    void reportUndefined(Column result) {
        long rows = undefined.stream().filter(result::isMissing).count();
        tally.count("rows with no finite result", rows);
        if (rows > 0) {
            tally.warn(
                    "UNDEFINED_VALUES",
                    "The formula has no finite result in " + rows + " of the rows, as with the log of zero or a"
                            + " division by zero. It is missing there.");
        }
    }

    // Periods held as text, such as 2005m9 and 2005m10, would be in the wrong order by their characters.
    private IntUnaryOperator textOrder(TextColumn a, TextColumn b) {
        if (!a.name().isEmpty() && a.name().equals(sheet.time()) && isConstant(b)) {
            var ours = sheet.table().periods(a.name(), field);
            var theirs = Table.of("the formula", TextColumn.of(a.name(), b.dictionary()))
                    .periods(a.name(), field);
            return row -> Integer.compare(ours.indexes()[row], theirs.indexes()[0]);
        }
        return row -> a.text(row).compareTo(b.text(row));
    }

    private void warnIfAbsent(TextColumn column, TextColumn constant) {
        if (!column.name().isEmpty()
                && isConstant(constant)
                && !column.name().equals(sheet.time())
                && !column.dictionary().containsAll(constant.dictionary())) {
            tally.warn(
                    "VALUE_NOT_FOUND",
                    "No row of '" + column.name() + "' holds '"
                            + constant.dictionary().get(0) + "'. Check its spelling and case.");
        }
    }

    private static boolean isConstant(TextColumn text) {
        return text.name().isEmpty() && text.dictionary().size() == 1;
    }

    private double finite(double value, int row) {
        if (Double.isFinite(value)) {
            return value;
        }
        undefined.set(row);
        return Double.NaN;
    }
}
