package dev.domar.production.model.estimate.proxy;

import dev.domar.numerics.kernels.Kernels;
import dev.domar.numerics.linear.ClusteredRows;
import dev.domar.numerics.linear.Design;
import dev.domar.numerics.linear.Monomials;
import dev.domar.numerics.linear.Triangles;

/**
 * Serves every trial from one pass over the rows. Lagged ω is linear in the coefficients, so each of its powers expands
 * into monomials of the lagged variables, whose sums do not depend on the trial.
 */
final class MomentTensor implements PowerSums.Source {
    private final Layout layout;
    private final TensorShape shape;
    // The monomials' own sums, then those up to the law's degree times each column, then the columns' cross products.
    private final double[] moments;
    private final double[][] columnProducts;

    MomentTensor(LaggedRows data, TensorShape shape) {
        this.layout = data.layout();
        this.shape = shape;
        int productsAt = mixedAt(shape, layout, shape.monomials().upTo(layout.degree()));
        moments = data.rows()
                .sum(data.weights(), productsAt + Triangles.entries(layout.columns()), () -> visitor(data, shape));
        columnProducts = Triangles.unpack(moments, productsAt, layout.columns());
    }

    @Override
    public double[][] columnProducts() {
        return columnProducts;
    }

    @Override
    public PowerSums at(double[] shift) {
        Monomials monomials = shape.monomials();
        double[] coefficients = shape.coefficients(shift);
        double[] sums = new double[PowerSums.size(layout)];
        int withSlopes = monomials.upTo(2 * layout.degree() - 1);
        for (int monomial = 0; monomial < coefficients.length; monomial++) {
            int at = PowerSums.pureAt(layout, shape.power(monomial));
            sums[at] += coefficients[monomial] * moments[monomial];
            for (int term = 0; monomial < withSlopes && term < shift.length; term++) {
                sums[at + 1 + term] += coefficients[monomial] * moments[monomials.times(monomial, 1 + term)];
            }
        }
        for (int monomial = 0; monomial < monomials.upTo(layout.degree()); monomial++) {
            int power = shape.power(monomial);
            addColumns(coefficients[monomial], monomial, sums, PowerSums.mixedAt(layout, power));
            for (int term = 0; power < layout.slopePowers() && term < shift.length; term++) {
                int at = PowerSums.mixedSlopeAt(layout, power, term);
                addColumns(coefficients[monomial], monomials.times(monomial, 1 + term), sums, at);
            }
        }
        for (int at = PowerSums.mixedAt(layout, 0); at < sums.length; at += layout.columns()) {
            for (int term = 0; term < shift.length; term++) {
                sums[at + layout.omega()] -= shift[term] * sums[at + term];
            }
        }
        return new PowerSums(layout, sums);
    }

    private void addColumns(double coefficient, int monomial, double[] sums, int at) {
        int from = mixedAt(shape, layout, monomial);
        int columns = layout.columns();
        for (int column = 0; column < columns; column++) {
            sums[at + column] += coefficient * moments[from + column];
        }
    }

    private static int mixedAt(TensorShape shape, Layout layout, int monomial) {
        return shape.monomials().size() + monomial * layout.columns();
    }

    private static ClusteredRows.BlockSum visitor(LaggedRows data, TensorShape shape) {
        Layout layout = data.layout();
        Kernels kernels = data.kernels();
        Monomials monomials = shape.monomials();
        int degree = layout.degree();
        Design current = data.columns();
        Design past = data.lagged();
        double[][] columns = data.rows().columns(current.columns());
        double[][] lower = data.rows().columns(monomials.upTo(degree));
        double[] weighted = data.rows().column();
        return (block, total) -> {
            int length = block.size();
            current.fill(block, columns);
            past.fill(block, lower);
            monomials.expand(lower, degree, length, kernels);
            for (int monomial = 0; monomial < lower.length; monomial++) {
                kernels.multiply(block.weights(), lower[monomial], weighted, length);
                total[monomial] += kernels.sum(weighted, length);
                kernels.addDots(weighted, columns, 0, columns.length, length, total, mixedAt(shape, layout, monomial));
                if (monomial >= monomials.upTo(degree - 1)) {
                    // Each higher monomial is met once: as this one times a lower one with no earlier variable.
                    int last = monomials.lastVariable(monomial);
                    int from = 0;
                    int at = monomial;
                    for (int extra = 1; extra <= degree; extra++) {
                        from = monomials.times(from, last);
                        at = monomials.times(at, last);
                        kernels.addDots(weighted, lower, from, monomials.upTo(extra), length, total, at);
                    }
                }
            }
            int productsAt = mixedAt(shape, layout, lower.length);
            Triangles.addCrossProducts(
                    columns, columns.length, block.weights(), length, weighted, total, productsAt, kernels);
        };
    }
}
