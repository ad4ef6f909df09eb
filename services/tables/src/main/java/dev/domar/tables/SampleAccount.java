package dev.domar.tables;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Where the rows of a table went.
 *
 * @param dropped rows by the first cause that applied to them, in the order in which the causes were tried
 */
public record SampleAccount(long read, Map<String, Long> dropped) {
    public SampleAccount {
        dropped = Collections.unmodifiableMap(new LinkedHashMap<>(dropped));
    }

    public static SampleAccount of(long read) {
        return new SampleAccount(read, Map.of());
    }

    public long used() {
        return read - dropped.values().stream().mapToLong(Long::longValue).sum();
    }

    /** This account with more rows dropped; none leaves it as it is. */
    public SampleAccount less(String cause, long rows) {
        if (rows == 0) {
            return this;
        }
        Map<String, Long> more = new LinkedHashMap<>(dropped);
        more.merge(cause, rows, Long::sum);
        return new SampleAccount(read, more);
    }
}
