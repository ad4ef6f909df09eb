package dev.domar.runtime.results;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers as summaries print them, in every locale. */
public final class Text {
    private Text() {}

    public static String count(long value) {
        return grouped(Long.toString(value));
    }

    /** "1 firm" or "2,500 firms", for a noun with a regular plural. */
    public static String count(long value, String noun) {
        return count(value) + " " + noun + (value == 1 ? "" : "s");
    }

    public static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? grouped(BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString())
                : Double.toString(value);
    }

    // String.format would look up the locale's pattern for every number, which is most of the time that a table takes.
    private static String grouped(String plain) {
        StringBuilder text = new StringBuilder(plain);
        int point = plain.indexOf('.');
        int firstDigit = plain.startsWith("-") ? 1 : 0;
        for (int at = (point < 0 ? plain.length() : point) - 3; at > firstDigit; at -= 3) {
            text.insert(at, ',');
        }
        return text.toString();
    }

    public static String percent(double fraction, int decimals) {
        return fixed(100 * fraction, decimals) + "%";
    }

    public static String scientific(double value) {
        return scientific(value, 1);
    }

    public static String scientific(double value, int decimals) {
        return value == 0 ? "0" : String.format(Locale.ROOT, "%." + decimals + "e", value);
    }

    public static String general(double value, int significantDigits) {
        double size = Math.abs(value);
        if (!(size >= 1e-5 && size < 1e15)) {
            return scientific(value, Math.max(0, significantDigits - 1));
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(significantDigits));
        return fixed(value, Math.max(0, rounded.stripTrailingZeros().scale()));
    }
}
