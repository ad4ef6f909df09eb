package dev.domar.markup.model.reallocation;

import java.util.Locale;

/** A part of the change in a weighted mean. */
public enum Part {
    TOTAL,
    SURVIVORS,
    ENTRANTS,
    EXITERS,
    SURVIVORS_MEAN,
    SURVIVORS_COVARIANCE,
    TOP_FIRMS,
    WITHIN,
    BETWEEN,
    CROSS,
    NET_ENTRY;

    /** The part's name as a column or statistic. */
    public String column() {
        return name().toLowerCase(Locale.ROOT);
    }
}
