package dev.domar.dynamics.model.draws;

import dev.domar.tables.NumberColumn;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Spreads firms over levels by the rows of a transition matrix, one conditional binomial at a time. */
public final class Multinomials {
    // Tables repay their memory only for probabilities that many rows share.
    private static final int LEAST_USES_FOR_TABLES = 4;
    private static final int MOST_TABULATED = 8;

    private final int[][] destinations;
    private final double[][] conditionals;
    private final @Nullable TabulatedBinomial[][] tabulated;

    public Multinomials(double[][] rows) {
        destinations = new int[rows.length][];
        conditionals = new double[rows.length][];
        for (int s = 0; s < rows.length; s++) {
            double[] row = rows[s];
            destinations[s] =
                    IntStream.range(0, row.length).filter(j -> row[j] > 0).toArray();
            conditionals[s] = conditionals(NumberColumn.gather(row, destinations[s]));
        }
        Map<Double, TabulatedBinomial> shared = commonest(conditionals);
        tabulated = new TabulatedBinomial[rows.length][];
        for (int s = 0; s < rows.length; s++) {
            tabulated[s] = new TabulatedBinomial[conditionals[s].length];
            for (int j = 0; j < conditionals[s].length; j++) {
                tabulated[s][j] = shared.get(conditionals[s][j]);
            }
        }
    }

    /** Adds exactly {@code firms} firms to {@code counts}. */
    public void spread(int row, long firms, long[] counts, UniformRandomProvider random) {
        int[] to = destinations[row];
        @Nullable TabulatedBinomial[] tables = tabulated[row];
        long left = firms;
        for (int j = 0; j < tables.length; j++) {
            TabulatedBinomial table = tables[j];
            long moved = table == null ? Binomial.draw(left, conditionals[row][j], random) : table.draw(left, random);
            counts[to[j]] += moved;
            left -= moved;
        }
        counts[to[tables.length]] += left;
    }

    // Dividing by what remains, summed from the end, keeps every ratio at or below 1. The last needs no draw.
    private static double[] conditionals(double[] chances) {
        double[] ratios = new double[chances.length - 1];
        double remaining = chances[ratios.length];
        for (int j = ratios.length - 1; j >= 0; j--) {
            remaining += chances[j];
            ratios[j] = chances[j] / remaining;
        }
        return ratios;
    }

    private static Map<Double, TabulatedBinomial> commonest(double[][] probabilities) {
        Map<Double, Integer> uses = new TreeMap<>();
        Arrays.stream(probabilities).flatMapToDouble(Arrays::stream).forEach(p -> uses.merge(p, 1, Integer::sum));
        return uses.entrySet().stream()
                .filter(entry -> entry.getValue() >= LEAST_USES_FOR_TABLES)
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(MOST_TABULATED)
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> new TabulatedBinomial(entry.getKey())));
    }
}
