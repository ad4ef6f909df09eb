package dev.domar.markup.model.markups;

import java.util.Locale;

/** A statistic of the markups of a set of rows. The harmonic mean is weighted by sales. */
public enum Statistic {
    MEAN,
    MEDIAN,
    SALES_WEIGHTED_MEAN,
    HARMONIC_MEAN,
    P10,
    P25,
    P75,
    P90;

    public String column() {
        return name().toLowerCase(Locale.ROOT);
    }
}
