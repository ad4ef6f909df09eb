package dev.domar.runtime.results;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as summaries print them, in every locale. */
public final class Text {
    private Text() {}

    public static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    /** "1 firm" or "2,500 firms", for a noun with a regular plural. */
    public static String count(long value, String noun) {
        return count(value) + " " + noun + (value == 1 ? "" : "s");
    }

    public static String fixed(double value, int decimals) {
        String text = String.format(Locale.ROOT, "%,." + decimals + "f", value);
        boolean negativeZero = text.startsWith("-") && text.chars().allMatch(c -> c == '-' || c == '0' || c == '.');
        return negativeZero ? text.substring(1) : text;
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
