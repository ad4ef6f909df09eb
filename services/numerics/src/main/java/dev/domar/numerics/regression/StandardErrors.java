package dev.domar.numerics.regression;

import java.util.List;
import java.util.OptionalInt;

/** What a regression assumes about its errors. Factors and periods have one entry for each row of the regression. */
public final class StandardErrors {
    /** The period of a row that has none. */
    public static final int NO_PERIOD = Integer.MIN_VALUE;

    enum Kind {
        CLASSICAL,
        ROBUST,
        CLUSTERED,
        NEWEY_WEST
    }

    final Kind kind;
    /** The clusters; for Newey-West, the panel's units if there are any. */
    final List<Factor> factors;

    final int[] periods;
    final OptionalInt lags;

    private StandardErrors(Kind kind, List<Factor> factors, int[] periods, OptionalInt lags) {
        if (lags.orElse(0) < 0) {
            throw new IllegalArgumentException("The number of lags is negative.");
        }
        this.kind = kind;
        this.factors = factors;
        this.periods = periods;
        this.lags = lags;
    }

    public static StandardErrors classical() {
        return of(Kind.CLASSICAL);
    }

    /** Robust to heteroskedasticity: HC1. */
    public static StandardErrors robust() {
        return of(Kind.ROBUST);
    }

    public static StandardErrors clustered(Factor cluster) {
        return of(Kind.CLUSTERED, cluster);
    }

    public static StandardErrors clustered(Factor first, Factor second) {
        return of(Kind.CLUSTERED, first, second);
    }

    /** For one series, in any order. Rows are as far apart as their periods say, so gaps count. */
    public static StandardErrors neweyWest(int[] periods, int lags) {
        return new StandardErrors(Kind.NEWEY_WEST, List.of(), periods, OptionalInt.of(lags));
    }

    /** For a panel, whose errors are correlated only within a unit. */
    public static StandardErrors neweyWest(Factor units, int[] periods, int lags) {
        return new StandardErrors(Kind.NEWEY_WEST, List.of(units), periods, OptionalInt.of(lags));
    }

    /** Newey-West errors whose lags are the fourth root of the number of periods used, rounded down. */
    public StandardErrors withDefaultLags() {
        return new StandardErrors(kind, factors, periods, OptionalInt.empty());
    }

    private static StandardErrors of(Kind kind, Factor... factors) {
        return new StandardErrors(kind, List.of(factors), new int[0], OptionalInt.empty());
    }
}
