package dev.domar.dynamics.model.draws;

import dev.domar.tables.NumberColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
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

    private final Move[] moves;
    private final int[] lastDestinations;

    /** One conditional draw; {@code turn} is its place among its row's. */
    private record Move(
            int turn,
            int from,
            int to,
            double chance,
            @Nullable TabulatedBinomial table) {}

    public Multinomials(double[][] rows) {
        int[][] destinations = new int[rows.length][];
        double[][] conditionals = new double[rows.length][];
        for (int s = 0; s < rows.length; s++) {
            double[] row = rows[s];
            // The rarest come first, where their chances are least and their draws cheapest.
            destinations[s] = IntStream.range(0, row.length)
                    .filter(j -> row[j] > 0)
                    .boxed()
                    .sorted(Comparator.comparingDouble(j -> row[j]))
                    .mapToInt(j -> j)
                    .toArray();
            conditionals[s] = conditionals(NumberColumn.gather(row, destinations[s]));
        }
        Map<Double, TabulatedBinomial> shared = commonest(conditionals);
        List<Move> all = new ArrayList<>();
        for (int s = 0; s < rows.length; s++) {
            for (int j = 0; j < conditionals[s].length; j++) {
                all.add(new Move(j, s, destinations[s][j], conditionals[s][j], shared.get(conditionals[s][j])));
            }
        }
        moves = all.stream().sorted(Comparator.comparingInt(Move::turn)).toArray(Move[]::new);
        lastDestinations =
                Arrays.stream(destinations).mapToInt(to -> to[to.length - 1]).toArray();
    }

    /** Moves every one of each row's {@code firms} into {@code counts}, and leaves {@code firms} at zero. */
    public void spread(long[] firms, long[] counts, UniformRandomProvider random) {
        // A row's draws wait on each other, so going across the rows lets the processor overlap their look-ups.
        for (Move move : moves) {
            long left = firms[move.from()];
            if (left > 0) {
                TabulatedBinomial table = move.table();
                long moved = table != null ? table.draw(left, random) : Binomial.draw(left, move.chance(), random);
                counts[move.to()] += moved;
                firms[move.from()] = left - moved;
            }
        }
        for (int row = 0; row < firms.length; row++) {
            counts[lastDestinations[row]] += firms[row];
            firms[row] = 0;
        }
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
