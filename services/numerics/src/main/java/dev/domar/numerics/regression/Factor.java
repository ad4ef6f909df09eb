package dev.domar.numerics.regression;

import dev.domar.core.CountingSort;
import java.util.Arrays;

/** A named grouping of rows, such as firms, for an absorbed effect or a cluster. Every level has at least one row. */
public final class Factor {
    private static final int MISSING = -1;
    private static final int SMALL_TABLE = 1 << 16;

    private final String name;
    private final int[] codes;
    private final int levels;

    private Factor(String name, int[] codes, int levels) {
        this.name = name;
        this.codes = codes;
        this.levels = levels;
    }

    /** Rows with equal codes share a level, and a negative code is missing. The array may be kept, but never changed. */
    public static Factor of(String name, int[] codes) {
        int largest = MISSING;
        for (int code : codes) {
            largest = Math.max(largest, code);
        }
        return fitsTable(largest, codes.length) ? byTable(name, codes, largest) : bySorting(name, codes);
    }

    /** The interaction: one level for each pair of levels that occurs. */
    public Factor by(Factor other) {
        if (other.rows() != rows()) {
            throw new IllegalArgumentException("Factors of different lengths cannot interact.");
        }
        String both = name + "#" + other.name;
        int[] pairs = new int[rows()];
        if (fitsTable((long) levels * other.levels, rows())) {
            Arrays.setAll(
                    pairs,
                    row -> isMissing(row) || other.isMissing(row)
                            ? MISSING
                            : codes[row] * other.levels + other.codes[row]);
            return of(both, pairs);
        }
        Arrays.fill(pairs, MISSING);
        return new Factor(both, pairs, numberPairs(other, pairs));
    }

    public String name() {
        return name;
    }

    public int levels() {
        return levels;
    }

    int rows() {
        return codes.length;
    }

    /** For each row, its level from 0, or a negative number where it is missing. */
    public int[] codes() {
        return codes;
    }

    boolean isMissing(int row) {
        return codes[row] < 0;
    }

    /** The given rows, which are in ascending order. */
    Factor select(int[] rows) {
        if (rows.length == codes.length) {
            return this;
        }
        int[] selected = new int[rows.length];
        Arrays.setAll(selected, i -> codes[rows[i]]);
        return of(name, selected);
    }

    /** Whether each level lies within one level of the other factor. Neither may have missing rows. */
    boolean isNestedIn(Factor other) {
        int[] parents = new int[levels];
        Arrays.fill(parents, MISSING);
        for (int row = 0; row < codes.length; row++) {
            if (parents[codes[row]] == MISSING) {
                parents[codes[row]] = other.codes[row];
            } else if (parents[codes[row]] != other.codes[row]) {
                return false;
            }
        }
        return true;
    }

    /** Whether the rows are sorted by level, as a panel's usually are by firm. */
    boolean isInOrder() {
        for (int row = 1; row < codes.length; row++) {
            if (codes[row] < codes[row - 1]) {
                return false;
            }
        }
        return true;
    }

    /** Where each level begins in {@link #rowsByLevel}, followed by the end of the last. */
    int[] starts() {
        return CountingSort.starts(codes, levels);
    }

    int[] rowsByLevel(int[] starts) {
        return CountingSort.order(codes, starts);
    }

    private int numberPairs(Factor other, int[] pairs) {
        int[] starts = starts();
        int[] rows = rowsByLevel(starts);
        int[] latest = new int[other.levels];
        Arrays.fill(latest, MISSING);
        int count = 0;
        for (int level = 0; level < levels; level++) {
            int firstOfLevel = count;
            for (int i = starts[level]; i < starts[level + 1]; i++) {
                int code = other.codes[rows[i]];
                if (code >= 0) {
                    if (latest[code] < firstOfLevel) {
                        latest[code] = count++;
                    }
                    pairs[rows[i]] = latest[code];
                }
            }
        }
        return count;
    }

    private static boolean fitsTable(long size, int rows) {
        return size < Math.min(2L * rows + SMALL_TABLE, Integer.MAX_VALUE / 2);
    }

    private static Factor byTable(String name, int[] codes, int largest) {
        int[] ranks = new int[largest + 1];
        for (int code : codes) {
            if (code >= 0) {
                ranks[code] = 1;
            }
        }
        int levels = 0;
        for (int code = 0; code <= largest; code++) {
            ranks[code] = ranks[code] == 1 ? levels++ : MISSING;
        }
        if (levels == ranks.length) {
            return new Factor(name, codes, levels);
        }
        int[] compact = new int[codes.length];
        for (int row = 0; row < codes.length; row++) {
            compact[row] = codes[row] < 0 ? MISSING : ranks[codes[row]];
        }
        return new Factor(name, compact, levels);
    }

    private static Factor bySorting(String name, int[] codes) {
        int[] distinct = Arrays.stream(codes)
                .filter(code -> code >= 0)
                .sorted()
                .distinct()
                .toArray();
        int[] compact = new int[codes.length];
        Arrays.setAll(compact, row -> codes[row] < 0 ? MISSING : Arrays.binarySearch(distinct, codes[row]));
        return new Factor(name, compact, distinct.length);
    }
}
