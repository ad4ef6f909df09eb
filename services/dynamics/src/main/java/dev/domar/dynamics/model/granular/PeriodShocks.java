package dev.domar.dynamics.model.granular;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The selected firms of one period, largest first.
 *
 * @param before their weights in the previous period
 * @param now their weights in this one; NaN if its total is unknown
 */
public record PeriodShocks(int period, int[] positions, double[] shocks, double[] before, double[] now) {

    /** At second order, the mean of the two weights (Baqaee and Farhi's non-parametric form). */
    public double weight(int firm, int order) {
        return order == 1 ? before[firm] : (before[firm] + now[firm]) / 2;
    }

    public double contribution(int firm, int order) {
        return weight(firm, order) * shocks[firm];
    }

    public double residual(int order) {
        return IntStream.range(0, shocks.length)
                .mapToDouble(firm -> contribution(firm, order))
                .sum();
    }

    public double totalWeight(int order) {
        return IntStream.range(0, shocks.length)
                .mapToDouble(firm -> weight(firm, order))
                .sum();
    }

    /** The firms with the largest absolute contributions, largest first. */
    public List<Integer> movers(int order, int count) {
        return IntStream.range(0, shocks.length)
                .boxed()
                .sorted(Comparator.comparingDouble(firm -> -Math.abs(contribution(firm, order))))
                .limit(count)
                .toList();
    }
}
