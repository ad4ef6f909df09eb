package dev.domar.production.model.prepare;

import dev.domar.numerics.errors.Warning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What one step did, beside dropping rows. */
public final class Tally {
    private final Map<String, Long> details = new LinkedHashMap<>();
    private final List<Warning> warnings = new ArrayList<>();
    private int changed;

    /** Rows in which the step wrote a new value, changed one or emptied one. */
    public int changed() {
        return changed;
    }

    public Map<String, Long> details() {
        return Collections.unmodifiableMap(details);
    }

    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    void changed(int rows) {
        changed += rows;
    }

    void count(String what, long count) {
        if (count > 0) {
            details.merge(what, count, Long::sum);
        }
    }

    void warn(String code, String message) {
        warnings.add(new Warning(code, message));
    }
}
