package dev.domar.tables;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A column of dictionary-coded text.
 *
 * @param codes for each row, a position in the dictionary, or {@link #MISSING}
 */
public record TextColumn(String name, List<String> dictionary, int[] codes) implements Column {
    public static final int MISSING = -1;

    /** Codes the given values; an empty one is missing. */
    public static TextColumn of(String name, List<String> values) {
        Map<String, Integer> positions = new LinkedHashMap<>();
        int[] codes = new int[values.size()];
        for (int row = 0; row < codes.length; row++) {
            String value = values.get(row);
            codes[row] = value.isEmpty() ? MISSING : positions.computeIfAbsent(value, unused -> positions.size());
        }
        return new TextColumn(name, List.copyOf(positions.keySet()), codes);
    }

    @Override
    public int size() {
        return codes.length;
    }

    @Override
    public boolean isMissing(int row) {
        return codes[row] == MISSING;
    }

    @Override
    public String text(int row) {
        return isMissing(row) ? "" : dictionary.get(codes[row]);
    }

    @Override
    public TextColumn select(int[] rows) {
        int[] selected = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            selected[i] = codes[rows[i]];
        }
        return new TextColumn(name, dictionary, selected);
    }

    @Override
    public TextColumn copy() {
        return new TextColumn(name, dictionary, codes.clone());
    }

    @Override
    public TextColumn renamed(String newName) {
        return new TextColumn(newName, dictionary, codes);
    }
}
