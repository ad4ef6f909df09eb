package dev.domar.production.model.estimate.proxy;

import dev.domar.numerics.kernels.Kernels;
import dev.domar.numerics.linear.ClusteredRows;
import dev.domar.numerics.linear.Design;
import dev.domar.numerics.linear.Monomials;
import dev.domar.numerics.linear.Triangles;
import java.util.Arrays;
import java.util.List;

/**
 * Serves every trial from one pass over the rows. Lagged ω is linear in the coefficients, so each of its powers expands
 * into monomials of the lagged variables, whose sums do not depend on the trial.
 */
final class MomentTensor implements PowerSums.Source {
    private final Layout layout;
    private final TensorShape shape;
    private final int lower;
    // The monomials' own sums; then each column times those up to the law's degree; then the columns' cross products.
    private final double[] moments;
    private final double[][] columnProducts;

    MomentTensor(LaggedRows data, TensorShape shape) {
        this.layout = data.layout();
        this.shape = shape;
        lower = shape.monomials().upTo(layout.degree());
        int productsAt = mixedAt(layout.columns());
        moments =
                data.rows().sum(data.weights(), productsAt + Triangles.entries(layout.columns()), () -> visitor(data));
        sortHigherMonomials();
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
        int columns = layout.columns();
        for (int column = 0, from = mixedAt(0) + monomial; column < columns; column++, from += lower) {
            sums[at + column] += coefficient * moments[from];
        }
    }

    private int mixedAt(int column) {
        return shape.monomials().size() + column * lower;
    }

    // The pass leaves their sums in the order of the factorings.
    private void sortHigherMonomials() {
        double[] summed = Arrays.copyOf(moments, shape.monomials().size());
        int at = lower;
        for (TensorShape.Factoring factoring : shape.factorings()) {
            for (int partner : factoring.partners()) {
                moments[shape.monomials().product(factoring.monomial(), partner)] = summed[at++];
            }
        }
    }

    private ClusteredRows.BlockSum visitor(LaggedRows data) {
        Kernels kernels = data.kernels();
        List<TensorShape.Factoring> factorings = shape.factorings();
        Design current = data.columns();
        Design past = data.lagged();
        double[][] columns = data.rows().columns(current.columns());
        double[][] monomials = data.rows().columns(lower);
        double[][][] partners = factorings.stream()
                .map(factoring -> Arrays.stream(factoring.partners())
                        .mapToObj(partner -> monomials[partner])
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        double[] weighted = data.rows().column();
        int productsAt = mixedAt(columns.length);
        return (block, total) -> {
            int length = block.size();
            current.fill(block, columns);
            past.fill(block, monomials);
            shape.monomials().expand(monomials, layout.degree(), length, kernels);
            kernels.addDots(block.weights(), monomials, 0, lower, length, total, 0);
            for (int i = 0, at = lower; i < partners.length; at += partners[i++].length) {
                kernels.multiply(block.weights(), monomials[factorings.get(i).monomial()], weighted, length);
                kernels.addDots(weighted, partners[i], 0, partners[i].length, length, total, at);
            }
            for (int column = 0; column < columns.length; column++) {
                kernels.multiply(block.weights(), columns[column], weighted, length);
                kernels.addDots(weighted, monomials, 0, lower, length, total, mixedAt(column));
                kernels.addDots(
                        weighted, columns, 0, column + 1, length, total, productsAt + Triangles.entries(column));
            }
        };
    }
}
