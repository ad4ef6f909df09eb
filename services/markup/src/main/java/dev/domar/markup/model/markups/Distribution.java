package dev.domar.markup.model.markups;

import java.util.List;

/**
 * The markups of one set of rows.
 *
 * @param values one for each {@link Statistic}, in order
 * @param replicates those that gave statistics for these rows
 */
public record Distribution(int[] rows, List<Value> values, int replicates) {
    /** A statistic with its bootstrap error and percentile interval, which are NaN without a bootstrap. */
    public record Value(double estimate, double stdError, double lower, double upper) {}

    public Value get(Statistic statistic) {
        return values.get(statistic.ordinal());
    }
}
