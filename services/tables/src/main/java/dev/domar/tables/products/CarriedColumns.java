package dev.domar.tables.products;

import dev.domar.tables.Column;
import dev.domar.tables.Table;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Puts the user's own columns in front of per-row results. */
public final class CarriedColumns {
    private CarriedColumns() {}

    /**
     * The named columns of the data, each once, and then the results. Empty names are skipped, and a column that has a
     * result's name gets the suffix {@code _in_data}.
     */
    public static Table before(Table data, List<String> names, List<? extends Column> results) {
        Set<String> taken = new HashSet<>();
        results.forEach(result -> taken.add(result.name()));
        List<Column> columns = new ArrayList<>();
        for (String name : names.stream().filter(n -> !n.isEmpty()).distinct().toList()) {
            StringBuilder free = new StringBuilder(name);
            while (!taken.add(free.toString())) {
                free.append("_in_data");
            }
            columns.add(data.column(name, "options.keep").renamed(free.toString()));
        }
        columns.addAll(results);
        return new Table("", columns);
    }
}
