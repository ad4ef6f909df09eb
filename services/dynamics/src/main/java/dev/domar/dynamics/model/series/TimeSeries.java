package dev.domar.dynamics.model.series;

import java.util.Arrays;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/** Values by period, with any periods missing. */
public final class TimeSeries {
    private final TreeMap<Integer, Double> values = new TreeMap<>();

    private TimeSeries() {}

    /** Leaves out the values that are not finite. */
    public static TimeSeries of(int[] periods, double[] values) {
        TimeSeries series = new TimeSeries();
        for (int i = 0; i < periods.length; i++) {
            if (Double.isFinite(values[i])) {
                series.values.put(periods[i], values[i]);
            }
        }
        return series;
    }

    public static TimeSeries empty() {
        return new TimeSeries();
    }

    public int size() {
        return values.size();
    }

    public int[] periods() {
        return values.keySet().stream().mapToInt(Integer::intValue).toArray();
    }

    public double[] values() {
        return values.values().stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** NaN where the period is missing. */
    public double at(int period) {
        return values.getOrDefault(period, Double.NaN);
    }

    public double[] at(int[] periods) {
        return Arrays.stream(periods).mapToDouble(this::at).toArray();
    }

    public TimeSeries map(DoubleUnaryOperator function) {
        return of(periods(), Arrays.stream(values()).map(function).toArray());
    }

    public TimeSeries changes() {
        return of(
                periods(),
                Arrays.stream(periods()).mapToDouble(t -> at(t) - at(t - 1)).toArray());
    }

    /** Only the periods that another series has. */
    public TimeSeries during(TimeSeries other) {
        return of(other.periods(), at(other.periods()));
    }

    /** The longest stretch without a gap; the latest, if several tie. */
    public TimeSeries longestRun() {
        int[] periods = periods();
        int[] best = {0, 0};
        for (int start = 0, end = 1; end <= periods.length; end++) {
            if (end == periods.length || periods[end] != periods[end - 1] + 1) {
                best = end - start >= best[1] - best[0] ? new int[] {start, end} : best;
                start = end;
            }
        }
        int[] run = Arrays.copyOfRange(periods, best[0], best[1]);
        return of(run, at(run));
    }

    /** The running sum over the longest run, from zero in the period before it. */
    public TimeSeries cumulated() {
        TimeSeries sums = new TimeSeries();
        for (int period : longestRun().periods()) {
            sums.values.putIfAbsent(period - 1, 0.0);
            sums.values.put(period, sums.at(period - 1) + at(period));
        }
        return sums;
    }

    /** The deviations from trend over the longest run. */
    public TimeSeries cycle(HodrickPrescott filter) {
        TimeSeries run = longestRun();
        return run.size() < 3 ? empty() : of(run.periods(), filter.cycle(run.values()));
    }

    public Association correlate(String name, String description, TimeSeries other) {
        return Association.of(name, description, values(), other.at(periods()));
    }

    /** The correlation of the two cycles, both filtered over the same periods. */
    public Association correlateCycles(String name, String description, TimeSeries other, HodrickPrescott filter) {
        return during(other)
                .cycle(filter)
                .correlate(name, description, other.during(this).cycle(filter));
    }
}
