package dev.domar.production.model.estimate.proxy;

import dev.domar.numerics.errors.Warning;
import dev.domar.numerics.kernels.Kernels;
import dev.domar.numerics.linear.ClusteredRows;
import dev.domar.numerics.linear.CrossProducts;
import dev.domar.numerics.linear.Design;
import dev.domar.numerics.linear.TriangularFactor;
import dev.domar.production.model.estimate.sample.Collinearity;
import dev.domar.production.model.estimate.sample.FirmSample;
import dev.domar.production.model.estimate.sample.Method;
import dev.domar.production.model.estimate.sample.ProxyPolynomial;
import dev.domar.production.model.estimate.sample.Roles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The regression that splits output into what the firm saw and ε. For OP and LP it also settles the coefficients of the
 * free inputs and controls, which then stay out of φ; for ACF it settles none.
 */
final class FirstStage {
    private final FirmSample sample;
    private final ClusteredRows rows;
    private final List<String> settled = new ArrayList<>();
    private final int inPhi;
    private final int monomials;
    private final Design design;
    private final CrossProducts products;
    private final TriangularFactor fullSample;

    /** φ and ε are by position, and zero outside the resample; ε is empty unless asked for. */
    record Fit(TriangularFactor factor, double[] settled, double[] phi, double phiMean, double[] epsilon) {}

    FirstStage(FirmSample sample, ProxyPolynomial polynomial, Kernels kernels) {
        this.sample = sample;
        rows = sample.rows(0);
        Roles roles = sample.roles();
        Design seen = polynomial.design(0, kernels);
        if (sample.specification().method() == Method.ACF) {
            seen = seen.and(sample.design(roles.controls(), 0));
        } else {
            roles.free().stream().filter(name -> !name.equals(roles.proxy())).forEach(settled::add);
            settled.addAll(roles.controls());
        }
        monomials = polynomial.size();
        inPhi = seen.columns();
        design = seen.and(sample.design(settled, 0))
                .and(Design.of(sample.output().values(), 0));
        int firmEffects = within() ? rows.clusters() - 1 : 0;
        sample.requireRows(0, design.columns() - 1L + firmEffects, "Use more data, or lower `first_stage_degree`.");
        products = new CrossProducts(rows, within() ? design.withinClusters() : design, kernels);
        fullSample = products.factor(rows.unitWeights());
        for (int i = 0; i < settled.size(); i++) {
            if (!fullSample.kept(inPhi + i)) {
                throw Collinearity.error(roles, settled.get(i), "the polynomial in the state inputs and the proxy");
            }
        }
    }

    /** The variables whose coefficients this stage settles. */
    List<String> settled() {
        return settled;
    }

    List<Warning> warnings() {
        long redundant =
                IntStream.range(1, monomials).filter(i -> !fullSample.kept(i)).count();
        return redundant == 0
                ? List.of()
                : List.of(new Warning(
                        "REDUNDANT_MONOMIALS",
                        redundant + " of the first-stage polynomial's " + monomials + " terms repeat the others and"
                                + " were left out, as happens when a variable takes few values. The fit is the same."));
    }

    Fit fit(Kernels kernels) {
        return fit(fullSample, rows.unitWeights(), true, kernels);
    }

    Function<double[], Optional<Fit>> resampler(boolean withEpsilon, Kernels kernels) {
        CrossProducts resampled = products.forResampling(fullSample, kernels);
        return weights -> Optional.of(resampled.factor(weights))
                .filter(factor -> factor.keeps(inPhi, inPhi + settled.size()))
                .map(factor -> fit(factor, weights, withEpsilon, kernels));
    }

    /** B(B′B)⁻¹B′u by position, for the regressors B: how an error in this stage reaches a sum of φ weighted by u. */
    double[] project(double[] u, Fit fit, double[] weights, Kernels kernels) {
        int size = design.columns() - 1;
        double[] cross = rows.sum(weights, size, () -> {
            double[][] columns = rows.columns(design.columns());
            double[] weighted = rows.column();
            return (block, total) -> {
                design.fill(block, columns);
                block.gather(u, 0, weighted);
                kernels.multiply(weighted, block.weights(), weighted, block.size());
                kernels.addDots(weighted, columns, 0, size, block.size(), total, 0);
            };
        });
        return evaluate(fit.factor(), fit.factor().solve(cross), weights, false, kernels)
                .phi();
    }

    private Fit fit(TriangularFactor factor, double[] weights, boolean withEpsilon, Kernels kernels) {
        return evaluate(factor, factor.regress(design.columns() - 1), weights, withEpsilon, kernels);
    }

    private Fit evaluate(
            TriangularFactor factor, double[] coefficients, double[] weights, boolean withEpsilon, Kernels kernels) {
        double[] phi = new double[rows.size()];
        double[] epsilon = new double[withEpsilon ? rows.size() : 0];
        double[] sums = rows.sum(weights, 2, () -> {
            double[][] columns = rows.columns(design.columns());
            double[] fitted = rows.column();
            return (block, total) -> {
                int length = block.size();
                design.fill(block, columns);
                Arrays.fill(fitted, coefficients[0]);
                for (int column = 1; column < inPhi; column++) {
                    kernels.addScaled(coefficients[column], columns[column], fitted, length);
                }
                block.scatter(fitted, phi);
                total[0] += kernels.dot(block.weights(), fitted, length);
                total[1] += kernels.sum(block.weights(), length);
                if (withEpsilon) {
                    double[] residuals = columns[coefficients.length];
                    kernels.addScaled(-1, fitted, residuals, length);
                    for (int column = inPhi; column < coefficients.length; column++) {
                        kernels.addScaled(-coefficients[column], columns[column], residuals, length);
                    }
                    if (within()) {
                        block.demean(residuals);
                    }
                    block.scatter(residuals, epsilon);
                }
            };
        });
        return new Fit(
                factor, Arrays.copyOfRange(coefficients, inPhi, coefficients.length), phi, sums[0] / sums[1], epsilon);
    }

    private boolean within() {
        return sample.specification().withinFirms();
    }
}
