package dev.domar.production.model.estimate.proxy;

/**
 * All that the second stage needs from the data at one trial, as weighted sums over the rows with a lag: each power
 * alone and times each column, and both again times each lagged term, which gives the derivatives.
 */
record PowerSums(Layout layout, double[] values) {

    /** Where the data come from: a pass over the rows for each trial, or one pass for all. */
    interface Source {
        /** {@code shift} is the trial's coefficients less those of the centre. */
        PowerSums at(double[] shift);

        /** The cross products of the columns, with ω at the centre. */
        double[][] columnProducts();
    }

    static int size(Layout layout) {
        return mixedSlopeAt(layout, layout.slopePowers(), 0);
    }

    /** The place of a power's own sum; its sums with the lagged terms follow. */
    static int pureAt(Layout layout, int power) {
        return power * (1 + layout.terms());
    }

    /** The place of a power's sum with the first column. */
    static int mixedAt(Layout layout, int power) {
        return pureAt(layout, layout.powers().size()) + power * layout.columns();
    }

    /** The same, times a lagged term. Only the columns from ω on are filled. */
    static int mixedSlopeAt(Layout layout, int power, int term) {
        return mixedAt(layout, layout.lawPowers() + power * layout.terms() + term);
    }

    double pure(int power) {
        return values[pureAt(layout, power)];
    }

    double pureSlope(int power, int term) {
        return values[pureAt(layout, power) + 1 + term];
    }

    double mixed(int power, int column) {
        return values[mixedAt(layout, power) + column];
    }

    double mixedSlope(int power, int term, int column) {
        return values[mixedSlopeAt(layout, power, term) + column];
    }
}
