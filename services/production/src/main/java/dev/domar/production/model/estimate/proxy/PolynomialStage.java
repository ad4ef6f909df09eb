package dev.domar.production.model.estimate.proxy;

import dev.domar.numerics.errors.Warning;
import dev.domar.numerics.kernels.Kernels;
import dev.domar.numerics.linear.ClusteredRows;
import dev.domar.numerics.linear.CrossProducts;
import dev.domar.numerics.linear.Design;
import dev.domar.numerics.linear.TriangularFactor;
import dev.domar.production.model.estimate.problem.Collinearity;
import dev.domar.production.model.estimate.problem.FirmSample;
import dev.domar.production.model.estimate.problem.FitDiagnostics;
import dev.domar.production.model.estimate.problem.Placement;
import dev.domar.production.model.estimate.problem.ProxyPolynomial;
import dev.domar.tables.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * The regression that splits output into what the firm saw and ε. For OP and LP it also settles the coefficients of the
 * free inputs and controls. Those stay out of φ, as do any intercepts for firms or effects.
 */
final class PolynomialStage implements FirstStage {
    private final FirmSample sample;
    private final ClusteredRows rows;
    private final IntFunction<Design> seen;
    private final int inPhi;
    private final int firstSettled;
    private final int monomials;
    private final Placement placement;
    private final List<String> idleControls;
    private final Design design;
    private final CrossProducts products;
    private final TriangularFactor fullSample;

    PolynomialStage(
            FirmSample sample, ProxyPlan plan, ProxyPolynomial polynomial, List<String> idleControls, Kernels kernels) {
        this.sample = sample;
        this.idleControls = idleControls;
        placement = new Placement(sample, plan.settled(), plan.unknowns());
        rows = sample.rows(0);
        seen = lag -> polynomial
                .design(lag, kernels)
                .and(sample.design(plan.unknowns().controls(), lag));
        monomials = polynomial.size();
        inPhi = inPhi(0).columns();
        firstSettled = inPhi + sample.effects(0).columns();
        design = inPhi(0).and(sample.effects(0))
                .and(plan.settled().design(sample, 0, 0, kernels))
                .and(sample.outcome());
        int firmEffects = within() ? rows.clusters() - 1 : 0;
        sample.requireRows(0, design.columns() - 1L + firmEffects, "Use more data, or lower `first_stage_degree`.");
        products = new CrossProducts(rows, within() ? design.withinClusters() : design, kernels);
        fullSample = products.factor(rows.unitWeights());
        List<String> settled = plan.settled().names();
        for (int i = 0; i < settled.size(); i++) {
            if (!fullSample.kept(firstSettled + i)) {
                throw Collinearity.error(
                        sample.roles(), settled.get(i), "the polynomial in the state inputs and the proxy");
            }
        }
    }

    /** The regressors that φ is made of, {@code lag} periods back. */
    Design inPhi(int lag) {
        return seen.apply(lag);
    }

    @Override
    public double[] coefficients(Fit fit, double[] second) {
        return placement.coefficients(MathArrays.concatenate(fit.settled(), second));
    }

    @Override
    public void describe(Fit fit, double[] second, FitDiagnostics diagnostics) {
        List<Warning> remarks = diagnostics.remarks();
        long redundant =
                IntStream.range(1, monomials).filter(i -> !fullSample.kept(i)).count();
        if (redundant > 0) {
            remarks.add(new Warning(
                    "REDUNDANT_MONOMIALS",
                    redundant + " of the first-stage polynomial's " + monomials + " terms repeat the others and"
                            + " were left out, as happens when a variable takes few values. The fit is the same."));
        }
        if (!idleControls.isEmpty()) {
            remarks.add(new Warning(
                    "FIRST_STAGE_CONTROLS",
                    "Among the rows with a lag, " + Names.list(idleControls) + " in `controls` adds nothing to the"
                            + " rest of the model, so the first stage settled it. For period intercepts, name the"
                            + " period in `effects`."));
        }
    }

    @Override
    public Fit fit(Kernels kernels) {
        return fit(fullSample, rows.unitWeights(), new double[rows.size()], true, kernels);
    }

    @Override
    public Function<double[], Optional<Fit>> resampler(boolean withEpsilon, Kernels kernels) {
        CrossProducts resampled = products.forResampling(fullSample, kernels);
        Map<Thread, double[]> phis = new ConcurrentHashMap<>();
        return weights -> Optional.of(resampled.factor(weights))
                .filter(factor -> factor.keeps(firstSettled, design.columns() - 1))
                .map(factor -> fit(
                        factor,
                        weights,
                        phis.computeIfAbsent(Thread.currentThread(), unused -> new double[rows.size()]),
                        withEpsilon,
                        kernels));
    }

    /** By position, how an error in that row reaches a sum of φ weighted by u, through this stage's coefficients. */
    double[] project(double[] u, Fit fit, double[] weights, Kernels kernels) {
        int size = design.columns() - 1;
        double[] cross = rows.sum(weights, size, () -> {
            double[][] columns = rows.columns(design.columns());
            double[] weighted = rows.column();
            return (block, total) -> {
                design.fill(block, columns);
                block.gather(u, 0, weighted);
                kernels.multiply(weighted, block.weights(), weighted, block.size());
                kernels.addDots(weighted, columns, 0, inPhi, block.size(), total, 0);
            };
        });
        double[] coefficients = fit.factor().orElseThrow().solve(cross);
        double[] reach = new double[rows.size()];
        rows.forEach(weights, () -> {
            double[][] columns = rows.columns(design.columns());
            double[] fitted = rows.column();
            return block -> {
                design.fill(block, columns);
                Arrays.fill(fitted, 0);
                for (int column = 0; column < size; column++) {
                    kernels.addScaled(coefficients[column], columns[column], fitted, block.size());
                }
                block.scatter(fitted, reach);
            };
        });
        return reach;
    }

    /** For each firm, the derivative of the coefficients in its weight: (B′B)⁻¹ times its sum of Bε. */
    double[][] pulls(Fit fit, Kernels kernels) {
        int size = design.columns() - 1;
        double[][] pulls = new double[rows.clusters()][];
        rows.forEach(rows.unitWeights(), () -> {
            double[][] columns = rows.columns(design.columns());
            return block -> {
                design.fill(block, columns);
                block.gather(fit.epsilon(), 0, columns[size]);
                for (int column = 0; column < size; column++) {
                    kernels.multiply(columns[column], columns[size], columns[column], block.size());
                }
                for (int i = 0; i < block.clusterCount(); i++) {
                    double[] score = new double[size];
                    for (int column = 0; column < size; column++) {
                        score[column] = block.clusterSum(i, columns[column]);
                    }
                    pulls[block.cluster(i)] =
                            Arrays.copyOf(fit.factor().orElseThrow().solve(score), inPhi);
                }
            };
        });
        return pulls;
    }

    private Fit fit(TriangularFactor factor, double[] weights, double[] phi, boolean withEpsilon, Kernels kernels) {
        double[] coefficients = factor.regress(design.columns() - 1);
        Design needed = withEpsilon ? design : inPhi(0);
        double[] epsilon = new double[withEpsilon ? rows.size() : 0];
        double[] sums = rows.sum(weights, 2, () -> {
            double[][] columns = rows.columns(needed.columns());
            double[] fitted = rows.column();
            double[][] summed = {fitted, columns[0]};
            return (block, total) -> {
                int length = block.size();
                needed.fill(block, columns);
                Arrays.fill(fitted, coefficients[0]);
                for (int column = 1; column < inPhi; column++) {
                    kernels.addScaled(coefficients[column], columns[column], fitted, length);
                }
                block.scatter(fitted, phi);
                kernels.addDots(block.weights(), summed, 0, summed.length, length, total, 0);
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
                this,
                Optional.of(factor),
                Arrays.copyOfRange(coefficients, firstSettled, coefficients.length),
                phi,
                sums[0] / sums[1],
                epsilon);
    }

    private boolean within() {
        return sample.specification().withinFirms();
    }
}
