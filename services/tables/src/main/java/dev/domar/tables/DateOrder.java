package dev.domar.tables;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The two readings of a date such as 01/02/2005. */
public enum DateOrder {
    DAY_FIRST,
    MONTH_FIRST;

    /** A time of day after a date, which periods ignore. */
    static final String CLOCK = "(?:[ tT]\\d{1,2}:\\d\\d.{0,25})?";

    private static final Pattern DATE = Pattern.compile("(\\d{1,2})([-/.])(\\d{1,2})\\2(\\d{4}|\\d\\d)" + CLOCK);
    private static final int FIRST_SHORT_YEAR = 1950;

    /** The date, if the text is one in this order. A year of two digits lies from 1950 to 2049. */
    public Optional<LocalDate> read(String text) {
        Matcher parts = DATE.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        int first = Integer.parseInt(parts.group(1));
        int second = Integer.parseInt(parts.group(3));
        int year = fullYear(parts.group(4));
        return this == DAY_FIRST ? date(year, second, first) : date(year, first, second);
    }

    static int fullYear(String digits) {
        int year = Integer.parseInt(digits);
        return digits.length() > 2 ? year : FIRST_SHORT_YEAR + Math.floorMod(year - FIRST_SHORT_YEAR, 100);
    }

    static Optional<LocalDate> date(int year, int month, int day) {
        try {
            return Optional.of(LocalDate.of(year, month, day));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }
}
