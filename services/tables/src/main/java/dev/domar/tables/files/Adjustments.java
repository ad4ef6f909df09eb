package dev.domar.tables.files;

import dev.domar.tables.Column;
import dev.domar.tables.Names;
import dev.domar.tables.NumberColumn;
import dev.domar.tables.Table;
import dev.domar.tables.TextColumn;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Applies the options that mean the same for every type of file, once it is a table. */
final class Adjustments {
    private Adjustments() {}

    static Table apply(Table table, Reading reading) {
        ReadOptions options = reading.options;
        if (options.missingValues.isEmpty() && options.textColumns.isEmpty() && options.dateOrder == null) {
            return table;
        }
        Set<String> asText = named(options.textColumns, table.names(), "text_columns", reading);
        List<Column> columns = new ArrayList<>();
        for (Column column : table.columns()) {
            if (column instanceof NumberColumn numbers) {
                blank(numbers.values(), options);
                columns.add(
                        asText.contains(column.name())
                                ? Vocabulary.spell(numbers, NumberColumn::format, reading)
                                : column);
            } else {
                columns.add(Vocabulary.rewrite((TextColumn) column, text -> adjusted(text, options), reading));
            }
        }
        return new Table(table.label(), columns);
    }

    /** The columns that an option names. Options serve every file of a command, so an absent one is only noted. */
    static Set<String> named(List<String> typed, List<String> names, String option, Reading reading) {
        Set<String> found = new HashSet<>();
        for (String name : typed) {
            Names.match(name, names)
                    .ifPresentOrElse(
                            found::add,
                            () -> reading.notice("`" + option + "` names '" + name + "', which is not a column of "
                                    + reading.name() + ". " + Names.suggest(name, names)));
        }
        return found;
    }

    private static void blank(double[] values, ReadOptions options) {
        NumberScanner scanner = new NumberScanner(ReadOptions.DEFAULT);
        for (String code : options.missingValues) {
            scanner.scan(code);
            for (int row = 0; row < values.length; row++) {
                // Stata keeps a code such as -99.9 in single precision.
                boolean matches = values[row] == scanner.value
                        || (scanner.value != Math.rint(scanner.value) && values[row] == (float) scanner.value);
                values[row] = matches ? Double.NaN : values[row];
            }
        }
    }

    private static String adjusted(String text, ReadOptions options) {
        if (options.missingValues.contains(text)) {
            return "";
        }
        return options.dateOrder == null
                ? text
                : options.dateOrder.read(text).map(LocalDate::toString).orElse(text);
    }
}
