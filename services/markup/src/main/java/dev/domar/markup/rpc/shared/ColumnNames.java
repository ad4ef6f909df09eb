package dev.domar.markup.rpc.shared;

import dev.domar.tables.Column;
import dev.domar.tables.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Spells the columns that options name as the data do, and remembers them. */
public final class ColumnNames {
    private final Table table;
    private final String path;
    private final Map<String, Column> named = new LinkedHashMap<>();

    /** @param path where the options are in the request, such as {@code options} */
    public ColumnNames(Table table, String path) {
        this.table = table;
        this.path = path;
    }

    public String required(String typed, String field) {
        Column column = table.column(typed, path + "." + field);
        named.put(column.name(), column);
        return column.name();
    }

    /** Empty if nothing was typed. */
    public String optional(String typed, String field) {
        return typed.isEmpty() ? "" : required(typed, field);
    }

    public List<String> all(List<String> typed, String field) {
        return typed.stream().map(name -> required(name, field)).distinct().toList();
    }

    /** Just the columns named so far, so that no other travels to another service. */
    public Table table() {
        return new Table(table.label(), List.copyOf(named.values()));
    }
}
