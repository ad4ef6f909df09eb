package dev.domar.markup.model.decomposition;

import dev.domar.tables.products.ProductPanel;

/** Log quantity and log revenue by table row, purged where the purge applies. */
record Outputs(double[] quantity, double[] revenue) {

    /** @param epsilon what the purge takes from both; NaN where a row stays as observed */
    static Outputs of(ProductPanel panel, double[] epsilon) {
        double[] quantity = panel.quantity().logs().clone();
        double[] revenue = panel.revenue().logs().clone();
        for (int row = 0; row < epsilon.length; row++) {
            if (!Double.isNaN(epsilon[row])) {
                quantity[row] -= epsilon[row];
                revenue[row] -= epsilon[row];
            }
        }
        return new Outputs(quantity, revenue);
    }
}
