package dev.domar.production.model.regress;

import dev.domar.numerics.regression.Factor;
import dev.domar.tables.Column;
import dev.domar.tables.Groups;
import dev.domar.tables.NumberColumn;
import dev.domar.tables.Table;
import java.util.Arrays;
import java.util.List;

/** Effects and clusters from the columns of a table. */
public final class Factors {
    private Factors() {}

    /** The columns in a term such as {@code industry#year}. A column whose own name has such a sign is taken whole. */
    public static List<Column> columns(Table table, String term, String field) {
        List<String> names = table.find(term).isPresent() ? List.of(term) : Arrays.asList(term.split("[#^]", -1));
        return names.stream().map(name -> table.column(name.strip(), field)).toList();
    }

    /** One level for each combination of one or more columns. */
    public static Factor of(List<Column> columns) {
        return columns.stream()
                .map(column -> Factor.of(column.name(), codes(column)))
                .reduce(Factor::by)
                .orElseThrow();
    }

    // Ids are mostly small whole numbers, which can be their own codes without the sort that Groups needs.
    private static int[] codes(Column column) {
        if (!(column instanceof NumberColumn numbers)) {
            return Groups.of(column).codes();
        }
        double[] values = numbers.values();
        int[] codes = new int[values.length];
        for (int row = 0; row < values.length; row++) {
            codes[row] = (int) values[row];
            if (Double.isNaN(values[row])) {
                codes[row] = Groups.MISSING;
            } else if (codes[row] != values[row] || codes[row] < 0) {
                return Groups.of(column).codes();
            }
        }
        return codes;
    }
}
