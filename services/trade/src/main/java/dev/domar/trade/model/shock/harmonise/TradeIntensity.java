package dev.domar.trade.model.shock.harmonise;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How a share of business that is done abroad is distributed over home's firms, as reported.
 *
 * @param ofFirms for each of the {@link #limits}, the share of firms at or below it
 * @param ofValueAdded the same firms' share of value added
 */
public record TradeIntensity(double[] ofFirms, double[] ofValueAdded) {
    private static final int STEPS = 50;

    /** From 0 to 1 in equal steps. */
    public static double[] limits() {
        return IntStream.rangeClosed(0, STEPS)
                .mapToDouble(step -> (double) step / STEPS)
                .toArray();
    }

    /** Exports over sales, in the sectors where some firm exports. */
    public static TradeIntensity ofExports(FirmData firms) {
        BitSet tradable = new BitSet();
        IntStream.range(0, firms.count())
                .filter(firm -> firms.exports().count(firm) > 0)
                .forEach(firm -> tradable.set(firms.sectors()[firm]));
        return of(
                firms,
                IntStream.range(0, firms.count()).filter(firm -> tradable.get(firms.sectors()[firm])),
                firm -> firms.exports().total(firm) / firms.sales()[firm]);
    }

    /** Imports over the spending on inputs. */
    public static TradeIntensity ofImports(FirmData firms) {
        return of(
                firms,
                IntStream.range(0, firms.count()),
                firm -> firms.imports().total(firm) / firms.inputs(firm));
    }

    /** Whether any firm does such business abroad. */
    public boolean exists() {
        return ofFirms[0] < 1;
    }

    private static TradeIntensity of(FirmData firms, IntStream counted, IntToDoubleFunction intensity) {
        double[] counts = new double[STEPS + 1];
        double[] valueAdded = new double[STEPS + 1];
        counted.forEach(firm -> {
            // A firm without inputs has the intensity NaN, which the cast makes 0.
            int step = Math.min(STEPS, (int) Math.ceil(STEPS * intensity.applyAsDouble(firm)));
            counts[step]++;
            valueAdded[step] += firms.valueAdded()[firm];
        });
        return new TradeIntensity(cumulativeShares(counts), cumulativeShares(valueAdded));
    }

    private static double[] cumulativeShares(double[] amounts) {
        for (int step = 1; step <= STEPS; step++) {
            amounts[step] += amounts[step - 1];
        }
        return Arrays.stream(amounts).map(amount -> amount / amounts[STEPS]).toArray();
    }
}
