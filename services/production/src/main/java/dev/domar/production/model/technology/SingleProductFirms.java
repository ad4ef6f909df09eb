package dev.domar.production.model.technology;

import dev.domar.tables.Panel;
import dev.domar.tables.products.ProductPanel;
import java.util.Arrays;
import java.util.List;

/**
 * The main products of one industry's single-product firms. Variables are logs, by position in the panel.
 *
 * @param inputs labour, capital and materials, each the firm's total times the main product's share of its revenue
 */
record SingleProductFirms(
        Panel panel,
        int[] products,
        double[] quantity,
        double[] revenue,
        double[] price,
        List<double[]> inputs,
        double[] materialsCost,
        List<double[]> controls) {
    private static final double LEAST_Z = 3;

    static SingleProductFirms of(ProductPanel data, int[] rows, List<double[]> controls) {
        Panel panel = Panel.of(data.table(), data.firms(), data.periods(), rows, "options.id");
        double[] quantity = panel.gather(data.quantity().logs());
        double[] revenue = panel.gather(data.revenue().logs());
        double[] logShares =
                Arrays.stream(panel.gather(data.revenueShares())).map(Math::log).toArray();
        return new SingleProductFirms(
                panel,
                Arrays.stream(panel.rows())
                        .map(row -> data.products().codes()[row])
                        .toArray(),
                quantity,
                revenue,
                plus(revenue, -1, quantity),
                data.inputs().stream()
                        .map(input -> plus(panel.gather(input.logs()), 1, logShares))
                        .toList(),
                plus(panel.gather(data.materialsCost().logs()), 1, logShares),
                controls.stream().map(panel::gather).toList());
    }

    /** a + factor · b. */
    static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        Arrays.setAll(sum, i -> a[i] + factor * b[i]);
        return sum;
    }

    SingleProductFirms purgedOf(double[] epsilon) {
        return new SingleProductFirms(
                panel,
                products,
                plus(quantity, -1, epsilon),
                plus(revenue, -1, epsilon),
                price,
                inputs,
                materialsCost,
                controls);
    }

    /** The positions whose firm made the same product in each of the {@code depth} periods before. */
    int[] withLags(int depth) {
        // Quantities of different products are in different units, so a change of product breaks the lag.
        return Arrays.stream(panel.positionsWithLags(depth))
                .filter(i -> keepsProduct(i, depth))
                .toArray();
    }

    /** The correlation of residuals with their lags, or 0 if chance could explain it. NaN marks no residual. */
    double serialCorrelation(double[] residuals) {
        double cross = 0;
        double now = 0;
        double before = 0;
        int pairs = 0;
        for (int i : withLags(1)) {
            if (!Double.isNaN(residuals[i] + residuals[i - 1])) {
                cross += residuals[i] * residuals[i - 1];
                now += residuals[i] * residuals[i];
                before += residuals[i - 1] * residuals[i - 1];
                pairs++;
            }
        }
        double correlation = cross / Math.sqrt(now * before);
        return Math.abs(correlation) * Math.sqrt(pairs) > LEAST_Z ? correlation : 0;
    }

    private boolean keepsProduct(int position, int depth) {
        for (int lag = 1; lag <= depth; lag++) {
            if (products[position - lag] != products[position]) {
                return false;
            }
        }
        return true;
    }
}
