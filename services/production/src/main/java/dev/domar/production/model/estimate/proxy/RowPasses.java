package dev.domar.production.model.estimate.proxy;

import dev.domar.numerics.kernels.Kernels;
import dev.domar.numerics.linear.ClusteredRows;
import dev.domar.numerics.linear.CrossProducts;
import dev.domar.numerics.linear.Design;

/** Serves each trial by a pass over the rows: exact anywhere, and best for a few trials of many coefficients. */
final class RowPasses implements PowerSums.Source {
    private final LaggedRows data;
    private final double[][] columnProducts;

    RowPasses(LaggedRows data) {
        this.data = data;
        columnProducts = new CrossProducts(data.rows(), data.columns(), data.kernels()).gram(data.weights());
    }

    /** How many sums a pass takes. It leaves out the slopes of the columns before ω. */
    static int sums(Layout layout) {
        return PowerSums.size(layout) - layout.slopePowers() * layout.terms() * layout.omega();
    }

    @Override
    public double[][] columnProducts() {
        return columnProducts;
    }

    @Override
    public PowerSums at(double[] shift) {
        double[] trial = data.centre().clone();
        for (int term = 0; term < trial.length; term++) {
            trial[term] += shift[term];
        }
        LaggedRows moved = data.centredAt(trial);
        Layout layout = data.layout();
        return new PowerSums(layout, data.rows().sum(data.weights(), PowerSums.size(layout), () -> visitor(moved)));
    }

    private static ClusteredRows.BlockSum visitor(LaggedRows data) {
        Layout layout = data.layout();
        Kernels kernels = data.kernels();
        Design current = data.columns();
        Design past = data.lagged();
        double[][] columns = data.rows().columns(current.columns());
        double[][] lagged = data.rows().columns(past.columns());
        double[][] powers = data.powersOver(lagged, layout.powers().size());
        double[] weighted = data.rows().column();
        double[] sloped = data.rows().column();
        int firstTerm = 2;
        return (block, total) -> {
            int length = block.size();
            current.fill(block, columns);
            past.fill(block, lagged);
            layout.powers().expand(powers, 2 * layout.degree(), length, kernels);
            for (int power = 0; power < powers.length; power++) {
                kernels.multiply(block.weights(), powers[power], weighted, length);
                int at = PowerSums.pureAt(layout, power);
                total[at] += kernels.sum(weighted, length);
                kernels.addDots(weighted, lagged, firstTerm, firstTerm + layout.terms(), length, total, at + 1);
                if (power < layout.lawPowers()) {
                    kernels.addDots(
                            weighted, columns, 0, columns.length, length, total, PowerSums.mixedAt(layout, power));
                }
                for (int term = 0; power < layout.slopePowers() && term < layout.terms(); term++) {
                    kernels.multiply(weighted, lagged[firstTerm + term], sloped, length);
                    int slopeAt = PowerSums.mixedSlopeAt(layout, power, term) + layout.omega();
                    kernels.addDots(sloped, columns, layout.omega(), columns.length, length, total, slopeAt);
                }
            }
        };
    }
}
