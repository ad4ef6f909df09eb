package dev.domar.numerics.regression;

import dev.domar.core.Work;
import dev.domar.numerics.kernels.ScalarKernels;
import dev.domar.numerics.linear.TriangularFactor;
import dev.domar.numerics.regression.RegressionDesign.Term;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;

/**
 * The endogenous regressors on the instruments, and the tests that follow. The excluded instruments are orthonormal
 * here, and orthogonal to the exogenous regressors, so a coefficient is an inner product.
 */
final class InstrumentStage {
    private final RegressionDesign design;
    private final ErrorModel errors;
    private final int parameters;
    private final double[][] excluded;
    // One entry for each endogenous regressor.
    private final double[][] slopes;
    private final double[][] residuals;

    /** Overwrites the design's endogenous regressors with their first-stage residuals. */
    InstrumentStage(RegressionDesign design, double[][] orthonormal, ErrorModel errors, int effectParameters) {
        this.design = design;
        this.errors = errors;
        this.parameters = orthonormal.length + effectParameters;
        this.excluded = Arrays.copyOfRange(orthonormal, design.exogenous.size(), orthonormal.length);
        this.slopes = design.endogenous.stream().map(this::slopes).toArray(double[][]::new);
        this.residuals = design.endogenous.stream().map(Term::values).toArray(double[][]::new);
        for (Term term : design.endogenous) {
            double[] coordinates = design.coordinates(term, design.allInstruments());
            for (int k = 0; k < orthonormal.length; k++) {
                Columns.addScaled(-coordinates[k], orthonormal[k], term.values());
            }
        }
    }

    InstrumentTests tests(double[] secondStageResiduals) {
        Map<String, TestStatistic> firstStageF = new LinkedHashMap<>();
        for (int j = 0; j < slopes.length; j++) {
            double wald = Symmetric.distance(slopes[j], errors.momentCovariance(excluded, residuals[j]));
            firstStageF.put(
                    design.endogenous.get(j).name(),
                    TestStatistic.f(asF(wald), excluded.length, errors.degreesOfFreedom(parameters)));
        }
        List<TestStatistic> rank = rankTests();
        return new InstrumentTests(
                Collections.unmodifiableMap(firstStageF),
                rank.get(0),
                rank.get(1),
                excluded.length > slopes.length ? Optional.of(hansenJ(secondStageResiduals)) : Optional.empty());
    }

    /**
     * The LM test and the Wald F. The null is a rank one short of full, so Kleibergen and Paap's Kronecker products
     * collapse: regress the least predictable combination of the regressors on the instruments that the other
     * combinations leave unused.
     */
    private List<TestStatistic> rankTests() {
        double[][] combinations = canonicalCombinations();
        double[] weakest = combinations[combinations.length - 1];
        double[] weakestSlopes = Columns.combine(slopes, weakest);
        double[][] unused = unusedDirections(combinations);
        double[][] columns = Arrays.stream(unused)
                .map(direction -> Columns.combine(excluded, direction))
                .toArray(double[][]::new);
        double[] moments = Arrays.stream(unused)
                .mapToDouble(direction -> ScalarKernels.INSTANCE.dot(direction, weakestSlopes))
                .toArray();
        double[] error = Columns.combine(residuals, weakest);
        double wald = Symmetric.distance(moments, errors.momentCovariance(columns, error));
        Columns.addScaled(1, Columns.combine(excluded, weakestSlopes), error);
        double lm = Symmetric.distance(moments, errors.momentCovariance(columns, error));
        return List.of(
                TestStatistic.chiSquared(lm, unused.length), new TestStatistic(asF(wald), unused.length, Double.NaN));
    }

    /** Weights on the endogenous regressors, from the largest canonical correlation to the smallest. */
    private double[][] canonicalCombinations() {
        int count = slopes.length;
        TriangularFactor partialled = design.beyondExogenous(design.endogenous);
        double[][] whitening = Arrays.stream(
                        MatrixUtils.createRealIdentityMatrix(count).getData())
                .map(partialled::coefficients)
                .toArray(double[][]::new);
        double[][] explained = new double[count][count];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                explained[i][j] = ScalarKernels.INSTANCE.dot(slopes[i], slopes[j]);
            }
        }
        var eigen = new EigenDecompositionSymmetric(
                MatrixUtils.createRealMatrix(Symmetric.sandwich(whitening, explained, 1)));
        double[][] combinations = new double[count][];
        Arrays.setAll(
                combinations,
                k -> Columns.combine(whitening, eigen.getEigenvector(k).toArray()));
        return combinations;
    }

    /** An orthonormal basis of what all combinations but the last leave of the instruments' space. */
    private double[][] unusedDirections(double[][] combinations) {
        double[][] used = Arrays.stream(combinations)
                .map(combination -> Columns.combine(slopes, combination))
                .toArray(double[][]::new);
        double[][] axes = new QRDecomposition(MatrixUtils.createRealMatrix(used).transpose())
                .getQT()
                .getData();
        return Arrays.copyOfRange(axes, combinations.length - 1, axes.length);
    }

    /** The minimum of the efficient GMM objective, weighted by the residuals of two-stage least squares. */
    private TestStatistic hansenJ(double[] secondStageResiduals) {
        double[][] vectors = Arrays.copyOf(slopes, slopes.length + 1);
        vectors[slopes.length] = slopes(design.outcome);
        double[][] whitened = Symmetric.whiten(errors.momentCovariance(excluded, secondStageResiduals), vectors);
        // Factoring leaves in the last column its residual on the others.
        TriangularFactor.ofColumns(whitened, new double[whitened.length], ScalarKernels.INSTANCE, Work.LOCAL);
        double[] rest = whitened[slopes.length];
        return TestStatistic.chiSquared(ScalarKernels.INSTANCE.dot(rest, rest), excluded.length - slopes.length);
    }

    private double[] slopes(Term term) {
        return design.coordinates(term, design.instruments);
    }

    private double asF(double wald) {
        return wald / errors.correction(parameters) / excluded.length;
    }
}
