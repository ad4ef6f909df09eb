package dev.domar.dynamics.model.oligopoly;

import dev.domar.tables.NumberColumn;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What each firm does, by row; NaN for an idle firm. */
public final class Allocation {
    /** The results for one firm. The share is of its sector's sales. */
    public enum Result {
        OUTPUT,
        PRICE,
        SALES,
        SHARE,
        MARKUP,
        RETURNS_TO_SCALE,
        COST,
        PROFIT,
        CAPITAL,
        LABOUR
    }

    private final Firms firms;
    private final Map<Result, double[]> columns = new EnumMap<>(Result.class);
    private final int[][] operating;
    private final double[] sectorTfp;

    private Allocation(Firms firms, int[][] operating, double[] sectorTfp) {
        this.firms = firms;
        this.sectorTfp = sectorTfp;
        this.operating = operating;
        for (Result result : Result.values()) {
            double[] column = new double[firms.size()];
            Arrays.fill(column, Double.NaN);
            columns.put(result, column);
        }
    }

    static Allocation of(Firms firms, List<Sector> sectors, Aggregates totals) {
        List<Sector> active =
                sectors.stream().filter(sector -> sector.operating() > 0).toList();
        Allocation allocation = new Allocation(
                firms,
                active.stream().map(Sector::operatingRows).toArray(int[][]::new),
                active.stream().mapToDouble(Sector::tfp).toArray());
        Parameters parameters = totals.parameters();
        double demand = totals.demand();
        double wage = totals.wage();
        for (Sector sector : sectors) {
            for (int i = 0; i < sector.operating(); i++) {
                int row = sector.row(i);
                double sales = sector.share(i) * demand * sector.sales();
                double spending = totals.kappa() * demand * sector.inputs(i);
                double output = sector.output(i);
                double markup = parameters.markup(sector.share(i));
                double fixedCost = firms.fixedCost()[row];
                allocation.get(Result.OUTPUT)[row] = output;
                allocation.get(Result.PRICE)[row] = sales / output;
                allocation.get(Result.SALES)[row] = sales;
                allocation.get(Result.SHARE)[row] = sector.share(i);
                allocation.get(Result.MARKUP)[row] = markup;
                allocation.get(Result.RETURNS_TO_SCALE)[row] =
                        parameters.scale() * (1 + (fixedCost == 0 ? 0 : fixedCost / output));
                allocation.get(Result.COST)[row] = parameters.scale() * spending;
                allocation.get(Result.PROFIT)[row] = sales - parameters.scale() * spending;
                allocation.get(Result.CAPITAL)[row] = parameters.alpha() * spending / parameters.rentalRate();
                allocation.get(Result.LABOUR)[row] = parameters.beta() * spending / wage;
            }
        }
        return allocation;
    }

    public Firms firms() {
        return firms;
    }

    public double[] get(Result result) {
        return Objects.requireNonNull(columns.get(result));
    }

    /** The values of the operating firms only. */
    public double[] ofOperating(Result result) {
        return NumberColumn.gather(get(result), allOperating());
    }

    public int operatingFirms() {
        return Arrays.stream(operating).mapToInt(rows -> rows.length).sum();
    }

    public int activeSectors() {
        return operating.length;
    }

    /** Sales over output valued at marginal cost. */
    public double markup() {
        return ratio(Result.SALES, allOperating());
    }

    /** Cost over output valued at marginal cost. */
    public double returnsToScale() {
        return ratio(Result.COST, allOperating());
    }

    public double[] sectorMarkups() {
        return Arrays.stream(operating)
                .mapToDouble(rows -> ratio(Result.SALES, rows))
                .toArray();
    }

    public double[] sectorReturnsToScale() {
        return Arrays.stream(operating)
                .mapToDouble(rows -> ratio(Result.COST, rows))
                .toArray();
    }

    /** For each active sector, its output and fixed costs over its inputs, as for the whole economy. */
    public double[] sectorTfp() {
        return sectorTfp;
    }

    /** The share of the economy's sales made by its largest firms. */
    public double concentration(int largest) {
        double[] sales = ofOperating(Result.SALES);
        Arrays.sort(sales);
        return Arrays.stream(sales, Math.max(0, sales.length - largest), sales.length)
                        .sum()
                / Arrays.stream(sales).sum();
    }

    /** The sum of squared shares within a sector, averaged over the active sectors. */
    public double hhi() {
        return Arrays.stream(ofOperating(Result.SHARE))
                        .map(share -> share * share)
                        .sum()
                / operating.length;
    }

    private int[] allOperating() {
        return Arrays.stream(operating).flatMapToInt(Arrays::stream).toArray();
    }

    private double ratio(Result numerator, int[] rows) {
        double[] sales = get(Result.SALES);
        double[] markups = get(Result.MARKUP);
        return Arrays.stream(NumberColumn.gather(get(numerator), rows)).sum()
                / Arrays.stream(rows)
                        .mapToDouble(row -> sales[row] / markups[row])
                        .sum();
    }
}
