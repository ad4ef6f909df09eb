package dev.domar.tables.files;

import dev.domar.numerics.errors.InputException;
import dev.domar.tables.DateOrder;
import dev.domar.tables.Names;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Settles what a file does not say about itself. Whatever is left unset is worked out from the file. */
public final class ReadOptions {
    /** The keys that {@link #parse} takes; the command line's flags have the same names. */
    public static final List<String> NAMES = List.of(
            "sheet",
            "separator",
            "decimal",
            "encoding",
            "header_row",
            "missing_values",
            "text_columns",
            "date_order",
            "value_labels");

    public static final ReadOptions DEFAULT = new ReadOptions(Map.of());

    static final char UNSET = 0;
    static final int FIND_HEADER = -1;
    static final int NO_HEADER = 0;

    final String sheet;
    final char separator;
    final char decimal;
    final @Nullable Charset encoding;
    final int headerRow;
    final List<String> missingValues;
    final List<String> textColumns;
    final @Nullable DateOrder dateOrder;
    final List<String> valueLabels;

    private ReadOptions(Map<String, String> given) {
        sheet = given.getOrDefault("sheet", "");
        separator = separator(given.getOrDefault("separator", ""));
        decimal = decimal(given.getOrDefault("decimal", ""));
        encoding = encoding(given.getOrDefault("encoding", ""));
        headerRow = headerRow(given.getOrDefault("header_row", ""));
        missingValues = list(given.getOrDefault("missing_values", ""));
        textColumns = list(given.getOrDefault("text_columns", ""));
        dateOrder = dateOrder(given.getOrDefault("date_order", ""));
        valueLabels = list(given.getOrDefault("value_labels", ""));
    }

    /** Options as the user typed them, by name. An empty value is unset, and lists are separated by commas. */
    public static ReadOptions parse(Map<String, String> given) {
        for (String name : given.keySet()) {
            if (!NAMES.contains(name)) {
                throw new InputException(
                        "UNKNOWN_OPTION",
                        name,
                        "There is no reading option '" + name + "'. " + Names.suggest(name, NAMES));
            }
        }
        return new ReadOptions(given);
    }

    private static char separator(String word) {
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "" -> UNSET;
            case "comma" -> ',';
            case "semicolon" -> ';';
            case "tab", "\\t", "\t" -> '\t';
            case "pipe" -> '|';
            case "space" -> ' ';
            default -> {
                if (word.length() > 1 || !canSeparate(word.charAt(0))) {
                    throw refusal("separator", word, "Give comma, semicolon, tab, pipe, space or a mark such as ~.");
                }
                yield word.charAt(0);
            }
        };
    }

    static boolean canSeparate(int character) {
        return character == '\t'
                || (character >= ' '
                        && character <= '~'
                        && !Character.isLetterOrDigit(character)
                        && "\".+-".indexOf(character) < 0);
    }

    private static char decimal(String word) {
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "" -> UNSET;
            case "point", "." -> '.';
            case "comma", "," -> ',';
            default -> throw refusal("decimal", word, "Choose point or comma.");
        };
    }

    private static @Nullable Charset encoding(String name) {
        try {
            return name.isEmpty() ? null : Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw refusal("encoding", name, "Give a name such as utf-8, windows-1250, shift_jis or gbk.");
        }
    }

    private static int headerRow(String word) {
        if (word.isEmpty()) {
            return FIND_HEADER;
        }
        if (!word.matches("[0-9]{1,9}")) {
            throw refusal("header_row", word, "Give the line that holds the column names, from 1, or 0 if none does.");
        }
        return Integer.parseInt(word);
    }

    private static @Nullable DateOrder dateOrder(String word) {
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "" -> null;
            case "dmy" -> DateOrder.DAY_FIRST;
            case "mdy" -> DateOrder.MONTH_FIRST;
            default -> throw refusal("date_order", word, "Choose dmy or mdy.");
        };
    }

    private static List<String> list(String words) {
        return words.isEmpty() ? List.of() : List.of(words.strip().split("\\s*,\\s*", -1));
    }

    private static InputException refusal(String name, String value, String remedy) {
        return new InputException("BAD_READ_OPTION", name, "`" + name + "` cannot be '" + value + "'. " + remedy);
    }
}
