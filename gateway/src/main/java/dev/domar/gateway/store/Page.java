package dev.domar.gateway.store;

import dev.domar.numerics.errors.InputException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One page of a list in the order of some key. A token holds only the last key, so it is as good on any gateway, and
 * rows that come and go meanwhile shift nothing.
 */
public record Page<T>(List<T> items, String nextToken) {
    private static final int DEFAULT_SIZE = 100;
    private static final int LARGEST_SIZE = 1_000;
    private static final Pattern TOKEN = Pattern.compile("1:([A-Za-z0-9._-]{1,128})");

    public static int size(int requested) {
        if (requested < 0) {
            throw new InputException(
                    "OUT_OF_RANGE", "page_size", "`page_size` is negative. Give a positive number, or leave it out.");
        }
        return requested == 0 ? DEFAULT_SIZE : Math.min(requested, LARGEST_SIZE);
    }

    /** The last key of the page before; empty on the first page. */
    public static String after(String token) {
        if (token.isEmpty()) {
            return "";
        }
        try {
            Matcher key = TOKEN.matcher(new String(Base64.getUrlDecoder().decode(token), StandardCharsets.UTF_8));
            if (key.matches()) {
                return key.group(1);
            }
        } catch (IllegalArgumentException notBase64) {
            // Refused below, like any other token that no list gave out.
        }
        throw new InputException(
                "BAD_PAGE_TOKEN", "page_token", "`page_token` is not valid. Give the token of the page before.");
    }

    /** Makes a page from a query for one row more than its size. */
    public static <T> Page<T> of(List<T> found, int size, Function<T, String> key) {
        if (found.size() <= size) {
            return new Page<>(found, "");
        }
        byte[] last = ("1:" + key.apply(found.get(size - 1))).getBytes(StandardCharsets.UTF_8);
        return new Page<>(
                found.subList(0, size), Base64.getUrlEncoder().withoutPadding().encodeToString(last));
    }
}
