package dev.domar.production.model.estimate.linear;

import dev.domar.numerics.errors.InputException;
import dev.domar.numerics.errors.Warning;
import dev.domar.numerics.kernels.Kernels;
import dev.domar.numerics.linear.ClusteredRows;
import dev.domar.numerics.linear.CrossProducts;
import dev.domar.numerics.linear.Design;
import dev.domar.numerics.linear.TriangularFactor;
import dev.domar.production.model.estimate.sample.Collinearity;
import dev.domar.production.model.estimate.sample.Estimator;
import dev.domar.production.model.estimate.sample.FirmSample;
import dev.domar.production.model.estimate.sample.Method;
import dev.domar.production.model.estimate.sample.ProxyPolynomial;
import dev.domar.production.model.estimate.sample.Residuals;
import dev.domar.production.model.estimate.sample.Solution;
import dev.domar.production.model.estimate.sample.Terms;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** OLS, fixed effects and both Wooldridge forms. They need no search, so the estimator is its own solution. */
public final class LinearEstimator implements Estimator, Solution {
    private static final double WEAK_F = 10;

    private final FirmSample sample;
    private final Kernels kernels;
    private final LinearEquation equation;
    private final CrossProducts products;
    private final TriangularFactor factor;
    private final Fit fit;

    /** {@code byInstrument} holds each regressor's coefficient in its instrument's place. */
    private record Fit(double[] byInstrument, int[] kept, DMatrixRMaj inverse) {}

    public LinearEstimator(FirmSample sample, Kernels kernels) {
        this.sample = sample;
        this.kernels = kernels;
        equation = LinearEquation.of(sample, kernels);
        products = new CrossProducts(equation.rows(), equation.design(), kernels);
        factor = products.factor(equation.rows().unitWeights());
        fit = fit(equation, factor).orElseThrow(() -> unidentified(sample, equation, factor));
    }

    @Override
    public double[][] search() {
        return new double[0][];
    }

    @Override
    public Solution solve(double[][] candidates) {
        return this;
    }

    @Override
    public double[] coefficients() {
        return terms(fit.byInstrument());
    }

    @Override
    public Diagnostics diagnostics() {
        List<Warning> warnings = IntStream.range(0, equation.endogenous())
                .filter(input -> firstStageF(input) < WEAK_F)
                .mapToObj(input -> new Warning(
                        "WEAK_INSTRUMENTS",
                        String.format(
                                Locale.ROOT,
                                "The lags barely predict '%s' (first-stage F of %.1f), so its elasticity is poorly"
                                        + " identified. Compare another `method`.",
                                sample.roles().free().get(input),
                                firstStageF(input))))
                .toList();
        return new Diagnostics(List.of(), List.of(), Double.NaN, warnings);
    }

    @Override
    public Function<double[], Optional<double[]>> resampler(Kernels resampleKernels) {
        CrossProducts resampled = products.forResampling(factor, resampleKernels);
        return weights -> fit(equation, resampled.factor(weights)).map(draw -> terms(draw.byInstrument()));
    }

    @Override
    public Optional<double[]> epsilon(double[] tfp) {
        Method method = sample.specification().method();
        if (method == Method.OLS) {
            return Optional.empty();
        }
        Design seen =
                method == Method.FE ? sample.periodDummies(0) : new ProxyPolynomial(sample, kernels).design(0, kernels);
        return Optional.of(Residuals.of(tfp, seen, method == Method.FE, sample.rows(0), kernels));
    }

    @Override
    public Optional<double[][]> clusteredCovariance() {
        double adjustment = smallSampleFactor();
        if (!Double.isFinite(adjustment)) {
            return Optional.empty();
        }
        ClusteredRows rows = equation.rows();
        int size = equation.termOrder().length;
        double[] sums = rows.sum(rows.unitWeights(), size * size, () -> {
            double[][] columns = rows.columns(equation.design().columns());
            return (block, total) -> {
                equation.design().fill(block, columns);
                double[] residuals = columns[equation.outcome()];
                for (int i = 0; i < equation.instruments(); i++) {
                    kernels.addScaled(-fit.byInstrument()[i], columns[equation.regressor(i)], residuals, block.size());
                }
                for (int firm = 0; firm < block.clusterCount(); firm++) {
                    double[] influence = influence(columns, block.clusterStart(firm), block.clusterStart(firm + 1));
                    for (int i = 0; i < total.length; i++) {
                        total[i] += adjustment * influence[i / size] * influence[i % size];
                    }
                }
            };
        });
        return Optional.of(DMatrixRMaj.wrap(size, size, sums).get2DData());
    }

    private double firstStageF(int input) {
        int instruments = equation.instruments();
        int column = instruments + input;
        double explained = sumOfSquares(column, instruments - equation.endogenous(), instruments);
        double unexplained = sumOfSquares(column, instruments, column + 1);
        return explained
                / equation.endogenous()
                / (unexplained / (equation.rows().size() - fit.kept().length));
    }

    private double sumOfSquares(int column, int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(row -> Math.pow(factor.entry(row, column), 2))
                .sum();
    }

    // What one firm's rows add to the estimate: (Z′X)⁻¹ times its score.
    private double[] influence(double[][] columns, int from, int to) {
        double[] score = new double[equation.instruments()];
        for (int i = 0; i < score.length; i++) {
            for (int row = from; row < to; row++) {
                score[i] += columns[i][row] * columns[equation.outcome()][row];
            }
        }
        return terms(times(fit.inverse(), fit.kept(), factor.whiten(score)));
    }

    // fixest's factor for OLS and fixed effects, where a firm with one row counts for nothing; none for Wooldridge.
    private double smallSampleFactor() {
        ClusteredRows rows = equation.rows();
        boolean within = sample.specification().withinFirms();
        var sizes = IntStream.range(0, rows.clusters())
                .map(rows::sizeOf)
                .filter(size -> size > (within ? 1 : 0))
                .summaryStatistics();
        double firms = (double) sizes.getCount();
        double count = (double) sizes.getSum();
        if (sample.specification().method().isWooldridge()) {
            return firms > 1 ? 1 : Double.NaN;
        }
        return firms / (firms - 1) * (count - 1) / (count - fit.kept().length - (within ? 1 : 0));
    }

    private double[] terms(double[] byInstrument) {
        double[] terms = new double[equation.termOrder().length];
        for (int i = 0; i < terms.length; i++) {
            terms[equation.termOrder()[i]] = byInstrument[equation.nuisance() + i];
        }
        return terms;
    }

    // With Z = QR, the moments Z′(y − Xb) = 0 read Q′X b = Q′y, and both sides are in the factor.
    private static Optional<Fit> fit(LinearEquation equation, TriangularFactor factor) {
        int count = equation.instruments();
        if (!factor.keeps(equation.nuisance(), count)) {
            return Optional.empty();
        }
        int[] kept = IntStream.range(0, count).filter(factor::kept).toArray();
        DMatrixRMaj inverse = new DMatrixRMaj(kept.length, kept.length);
        for (int i = 0; i < kept.length; i++) {
            for (int j = 0; j < kept.length; j++) {
                inverse.set(i, j, factor.entry(kept[i], equation.regressor(kept[j])));
            }
        }
        double[] outcome = IntStream.range(0, count)
                .mapToDouble(i -> factor.entry(i, equation.outcome()))
                .toArray();
        boolean solved = CommonOps_DDRM.invert(inverse) && Double.isFinite(CommonOps_DDRM.elementSum(inverse));
        return solved ? Optional.of(new Fit(times(inverse, kept, outcome), kept, inverse)) : Optional.empty();
    }

    private static double[] times(DMatrixRMaj matrix, int[] places, double[] vector) {
        double[] product = new double[vector.length];
        for (int i = 0; i < places.length; i++) {
            for (int j = 0; j < places.length; j++) {
                product[places[i]] += matrix.unsafe_get(i, j) * vector[places[j]];
            }
        }
        return product;
    }

    private static InputException unidentified(FirmSample sample, LinearEquation equation, TriangularFactor factor) {
        int[] order = equation.termOrder();
        int culprit = IntStream.range(0, order.length)
                .filter(i -> !factor.kept(equation.nuisance() + i))
                .findFirst()
                .orElse(order.length - 1);
        String term = Terms.of(sample.specification()).names().get(order[culprit]);
        boolean instrumented = sample.specification().method().isWooldridge();
        return Collinearity.error(
                sample.roles(), term, instrumented ? "the other terms and the lagged polynomial" : "the other terms");
    }
}
