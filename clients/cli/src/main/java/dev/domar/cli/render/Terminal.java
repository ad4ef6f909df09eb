package dev.domar.cli.render;

import java.util.regex.Pattern;

/** What printing to a terminal needs. */
public final class Terminal {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u202a-\\u202e\\u2066-\\u2069]");

    private Terminal() {}

    /** Whether standard error is a terminal. Java cannot tell, so the launcher does. */
    public static boolean showsProgress() {
        return Boolean.getBoolean("domar.terminal");
    }

    /** Text without the control characters by which a name in a file could steer the terminal. */
    public static String safe(String text) {
        return CONTROL.matcher(text).replaceAll(" ");
    }
}
