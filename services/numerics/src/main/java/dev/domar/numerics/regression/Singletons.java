package dev.domar.numerics.regression;

import java.util.Arrays;
import java.util.List;

/** Finds the rows that are alone in a level of an effect, and those left alone once these have gone, in linear time. */
final class Singletons {
    static final int KEPT = -1;

    private final List<Factor> effects;
    private final int rows;
    private final int[][] counts;

    Singletons(List<Factor> effects, int rows) {
        this.effects = effects;
        this.rows = rows;
        this.counts = new int[effects.size()][];
        for (int j = 0; j < counts.length; j++) {
            counts[j] = new int[effects.get(j).levels()];
            for (int code : effects.get(j).codes()) {
                counts[j][code]++;
            }
        }
    }

    boolean exist() {
        return Arrays.stream(counts).flatMapToInt(Arrays::stream).anyMatch(count -> count == 1);
    }

    /** For each row, the effect in which it was alone, or {@link #KEPT}. Call it once. */
    int[] peel() {
        int[] causes = new int[rows];
        Arrays.fill(causes, KEPT);
        int[] queue = new int[rows];
        int end = 0;
        // The exclusive or of a level's rows is its last row, once only one is left.
        int[][] members = new int[counts.length][];
        for (int j = 0; j < counts.length; j++) {
            int[] codes = effects.get(j).codes();
            members[j] = new int[counts[j].length];
            for (int row = 0; row < rows; row++) {
                members[j][codes[row]] ^= row;
                if (counts[j][codes[row]] == 1 && causes[row] == KEPT) {
                    causes[row] = j;
                    queue[end++] = row;
                }
            }
        }
        for (int next = 0; next < end; next++) {
            for (int j = 0; j < counts.length; j++) {
                int level = effects.get(j).codes()[queue[next]];
                members[j][level] ^= queue[next];
                if (--counts[j][level] == 1 && causes[members[j][level]] == KEPT) {
                    causes[members[j][level]] = j;
                    queue[end++] = members[j][level];
                }
            }
        }
        return causes;
    }
}
