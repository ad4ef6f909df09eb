package dev.domar.tables.products;

import dev.domar.numerics.errors.InputException;
import dev.domar.numerics.errors.Warning;
import dev.domar.tables.Table;
import java.util.Arrays;
import java.util.Optional;

/**
 * A positive quantity, which the user gave as logs or as levels.
 *
 * @param logs NaN where missing or negative
 */
public record LogVariable(String name, boolean inLevels, double[] given, double[] logs) {
    // No money or quantity comes near e^50, and sums of products of levels overflow beyond e^300.
    private static final double LARGEST_LIKELY_LOG = 50;
    private static final double LARGEST_LOG = 300;

    /** Reads a column, and refuses one whose values are mostly too large to be the logs that they are said to be. */
    public static LogVariable of(Table table, String column, String field, boolean inLevels) {
        String name = table.column(column, field).name();
        double[] given = table.numbers(name, field);
        if (!inLevels && 2 * Arrays.stream(given).filter(x -> x > LARGEST_LOG).count() > given.length) {
            throw new InputException(
                    "LOOKS_LIKE_LEVELS",
                    field,
                    "Column '" + name + "' of " + table.describe()
                            + " is too large to hold logs. If the data are levels, set `levels`.");
        }
        return new LogVariable(
                name,
                inLevels,
                given,
                inLevels ? Arrays.stream(given).map(Math::log).toArray() : given);
    }

    public double level(int row) {
        return inLevels ? given[row] : Math.exp(given[row]);
    }

    public boolean isNotPositive(int row) {
        return inLevels ? given[row] <= 0 : given[row] == Double.NEGATIVE_INFINITY;
    }

    public boolean isUsable(int row) {
        return Math.abs(logs[row]) <= LARGEST_LOG;
    }

    /** A warning if the values were taken as logs and look like levels. */
    public Optional<Warning> doubt() {
        return inLevels || Arrays.stream(given).noneMatch(x -> x > LARGEST_LIKELY_LOG)
                ? Optional.empty()
                : Optional.of(new Warning(
                        "LOOKS_LIKE_LEVELS",
                        "Column '" + name + "' was taken as logs, but has values above 50. If the data are levels, set"
                                + " `levels`."));
    }
}
