package dev.domar.runtime.results;

import dev.domar.numerics.Quantiles;
import dev.domar.numerics.Statistics;
import dev.domar.proto.common.v1.Chart;
import dev.domar.proto.common.v1.Mark;
import dev.domar.proto.common.v1.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Builds the data of one figure. Axis labels give the quantity and its unit. Keep a series to a few thousand marks. */
public final class Figure {
    private static final int BINS = 60;
    private static final double TAIL = 0.005;

    private final Chart.Builder chart = Chart.newBuilder();

    public Figure(String title, String xLabel, String yLabel) {
        chart.setTitle(title);
        chart.getXAxisBuilder().setLabel(xLabel);
        chart.getYAxisBuilder().setLabel(yLabel);
    }

    /** The distribution of a variable's finite values, without the far tails that would flatten it. */
    public static Figure histogram(String title, String xLabel, double[] values) {
        return histogram(title, xLabel, "Rows", values);
    }

    /** The same, where the values are those of something else than rows, such as "Sectors". */
    public static Figure histogram(String title, String xLabel, String counted, double[] values) {
        Figure figure = new Figure(title, xLabel, "Share of " + counted.toLowerCase(Locale.ROOT) + " (%)");
        double[] finite = Statistics.finite(values);
        if (finite.length == 0) {
            return figure.caption("There are no values.");
        }
        double[] ends = Quantiles.of(finite, TAIL, 1 - TAIL);
        double width = Math.max((ends[1] - ends[0]) / BINS, 1e-9 * Math.max(1, Math.abs(ends[0])));
        double[] centres = new double[BINS];
        double[] shares = new double[BINS];
        Arrays.setAll(centres, bin -> ends[0] + (bin + 0.5) * width);
        for (double value : finite) {
            if (value >= ends[0] && value <= ends[1]) {
                shares[Math.min(BINS - 1, (int) ((value - ends[0]) / width))] += 100.0 / finite.length;
            }
        }
        return figure.series(counted, Mark.MARK_BARS, centres, shares)
                .caption("The lowest and highest 0.5% of values are not drawn.");
    }

    public Figure logX() {
        chart.getXAxisBuilder().setLogarithmic(true);
        return this;
    }

    public Figure logY() {
        chart.getYAxisBuilder().setLogarithmic(true);
        return this;
    }

    /** Puts labels on the horizontal axis; each series then has one value for each. */
    public Figure categories(List<String> labels) {
        chart.addAllCategories(labels);
        return this;
    }

    /** Adds a series over the categories. */
    public Figure series(String name, Mark mark, double[] y) {
        return series(name, mark, new double[0], y);
    }

    public Figure series(String name, Mark mark, double[] x, double[] y) {
        Series.Builder series = chart.addSeriesBuilder().setName(name).setMark(mark);
        Arrays.stream(x).forEach(series::addX);
        Arrays.stream(y).forEach(series::addY);
        return this;
    }

    /** Adds an upright line, as tall as the series so far. */
    public Figure marking(String name, double x) {
        double top = chart.getSeriesList().stream()
                .flatMap(series -> series.getYList().stream())
                .reduce(0.0, Math::max);
        return series(name, Mark.MARK_LINE, new double[] {x, x}, new double[] {0, top});
    }

    /** Adds intervals to the last series. */
    public Figure intervals(double[] lower, double[] upper) {
        Series.Builder series = chart.getSeriesBuilder(chart.getSeriesCount() - 1);
        Arrays.stream(lower).forEach(series::addLower);
        Arrays.stream(upper).forEach(series::addUpper);
        return this;
    }

    /** Names each point of the last series. */
    public Figure labels(List<String> names) {
        chart.getSeriesBuilder(chart.getSeriesCount() - 1).addAllLabels(names);
        return this;
    }

    /** Has the last series drawn faintly, behind the others. */
    public Figure background() {
        chart.getSeriesBuilder(chart.getSeriesCount() - 1).setBackground(true);
        return this;
    }

    public Figure caption(String sentence) {
        chart.setCaption(sentence);
        return this;
    }

    Chart build() {
        return chart.build();
    }
}
