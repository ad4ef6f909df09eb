package dev.domar.core;

import dev.domar.numerics.errors.LimitException;
import java.util.Locale;
import java.util.Map;

/**
 * The size limits on a request. Each is set by a system property such as {@code domar.limits.rows}, or else an
 * environment variable such as {@code DOMAR_LIMITS_ROWS}.
 */
public enum Limit {
    UPLOAD_BYTES(4L << 30, "bytes after unpacking"),
    ROWS(100_000_000, "rows"),
    COLUMNS(10_000, "columns"),
    INLINE_BYTES(64L << 20, "bytes in one message"),
    REPLICATES(100_000, "replicates"),
    POLYNOMIAL_DEGREE(6, "as the polynomial's degree"),
    COUNTRY_SECTORS(10_000, "country-sectors"),
    FIRMS(10_000_000, "firms"),
    SIMULATED_PERIODS(1_000_000_000, "simulated periods"),
    STUDY_BYTES(1L << 20, "bytes"),
    STUDY_DEPTH(20, "levels of nesting"),
    STUDY_STEPS(1_000, "steps");

    private final long standard;
    private final String unit;
    private final String property =
            "domar.limits." + name().toLowerCase(Locale.ROOT).replace('_', '-');

    Limit(long standard, String unit) {
        this.standard = standard;
        this.unit = unit;
    }

    public long value() {
        String setting = System.getProperty(property, System.getenv(variable()));
        if (setting == null) {
            return standard;
        }
        try {
            return Long.parseLong(setting.strip());
        } catch (NumberFormatException e) {
            throw new IllegalStateException(variable() + " is '" + setting + "', but must be a whole number.", e);
        }
    }

    /** Refuses an amount beyond the limit; {@code subject} starts the sentence, as in "'firms.csv'" or "`bootstrap`". */
    public void check(long amount, String subject) {
        long limit = value();
        if (amount > limit) {
            throw new LimitException(
                    String.format(
                            Locale.ROOT,
                            "%s has %,d %s, and the limit is %,d. Ask for less, or raise %s where the server runs.",
                            subject,
                            amount,
                            unit,
                            limit,
                            variable()),
                    Map.of("limit", name(), "allowed", Long.toString(limit), "requested", Long.toString(amount)));
        }
    }

    private String variable() {
        return "DOMAR_LIMITS_" + name();
    }
}
