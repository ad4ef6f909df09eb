package dev.domar.numerics.regression;

import dev.domar.core.Work;
import dev.domar.numerics.errors.InputException;
import dev.domar.numerics.errors.Warning;
import dev.domar.numerics.kernels.ScalarKernels;
import dev.domar.numerics.linear.TwoStageLeastSquares;
import dev.domar.numerics.regression.RegressionDesign.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits one regression. Ordinary least squares is the case in which the regressors are their own instruments. */
final class RegressionEstimator {
    private static final double WEAK_F = 10;
    private static final int SCRATCH_COLUMNS = 6;

    private final Regression model;
    private final Work work;
    private final Sample sample;
    private final List<Factor> effects;
    private final double @Nullable [] weights;
    private final List<Warning> warnings = new ArrayList<>();

    RegressionEstimator(Regression model, Work work) {
        long columns = model.variables().size() + 1L;
        work.requireMemory(
                Double.BYTES * ((columns + SCRATCH_COLUMNS) * model.rows() + SCRATCH_COLUMNS * columns * columns),
                "The regression");
        this.model = model;
        this.work = work;
        this.sample = new Sample(model);
        this.effects = sample.select(model.effects);
        this.weights = model.weights == null ? null : sample.gather(model.weights.values());
    }

    RegressionFit fit() {
        requireMoreRowsThan(effectParameters(effects));
        RegressionDesign design = new RegressionDesign(model, sample, effects, weights, work);
        requireMoreRowsThan(effectParameters(effects) + design.allInstruments().size());
        warnOfCollinearity(design.collinear);
        ErrorModel errors = ErrorModel.of(model.errors, sample, work);
        int absorbed = effects.isEmpty()
                ? 0
                : Math.max(
                        1,
                        effectParameters(effects.stream().filter(errors::counts).toList()));

        TwoStageLeastSquares solver = design.identify();
        double[] coefficients = design.coefficients(solver);
        int parameters = coefficients.length + absorbed;
        double[] residuals = residuals(design, coefficients);
        Goodness goodness = goodness(design, residuals);
        double[][] orthonormal = design.orthonormalise(work);
        double[][] covariance = covariance(
                design,
                solver,
                errors.momentCovariance(orthonormal, residuals),
                model.smallSample ? errors.correction(parameters) : 1);
        Optional<InstrumentTests> tests = design.endogenous.isEmpty()
                ? Optional.empty()
                : Optional.of(new InstrumentStage(design, orthonormal, errors, absorbed).tests(residuals));
        tests.ifPresent(this::warnOfInstruments);
        return new RegressionFit(
                design.regressors().stream().map(Term::name).toList(),
                coefficients,
                covariance,
                errors.degreesOfFreedom(parameters),
                model.outcome.values(),
                sample.scatter(unweighted(residuals)),
                sample.size(),
                Collections.unmodifiableMap(sample.dropped()),
                List.copyOf(design.collinear),
                effects.stream().map(Factor::levels).toList(),
                errors.clusters(),
                errors.lags(),
                goodness,
                tests,
                design.convergence(),
                List.copyOf(warnings));
    }

    /** Each effect after the first loses one level to the constant that they share. */
    private static int effectParameters(List<Factor> effects) {
        return effects.isEmpty()
                ? 0
                : 1 + effects.stream().mapToInt(effect -> effect.levels() - 1).sum();
    }

    /** Overwrites the design's outcome. */
    private static double[] residuals(RegressionDesign design, double[] coefficients) {
        double[] residuals = design.outcome.values();
        List<Term> regressors = design.regressors();
        for (int j = 0; j < coefficients.length; j++) {
            Columns.addScaled(-coefficients[j], regressors.get(j).values(), residuals);
        }
        return residuals;
    }

    private double[] unweighted(double[] residuals) {
        if (weights != null) {
            for (int i = 0; i < residuals.length; i++) {
                residuals[i] /= Math.sqrt(weights[i]);
            }
        }
        return residuals;
    }

    private double[][] covariance(
            RegressionDesign design, TwoStageLeastSquares solver, double[][] moments, double correction) {
        List<Term> instruments = design.allInstruments();
        double[][] influence = new double[design.regressors().size()][moments.length];
        for (int k = 0; k < moments.length; k++) {
            work.checkCancelled();
            double[] response = design.response(solver, instruments.get(k));
            for (int j = 0; j < response.length; j++) {
                influence[j][k] = response[j];
            }
        }
        double[][] covariance = Symmetric.sandwich(influence, moments, correction);
        if (IntStream.range(0, covariance.length).noneMatch(j -> covariance[j][j] < 0)) {
            return covariance;
        }
        warnings.add(new Warning(
                "NEGATIVE_VARIANCE",
                "A variance came out negative, as it can with two-way clustering, so the covariance's negative"
                        + " eigenvalues were set to zero. Check the errors against one-way clustering."));
        return Symmetric.withoutNegativeEigenvalues(covariance);
    }

    private Goodness goodness(RegressionDesign design, double[] residuals) {
        double[] outcome = model.outcome.values();
        int[] rows = sample.rows();
        double mass = 0;
        double sum = 0;
        for (int i = 0; i < rows.length; i++) {
            double weight = weights == null ? 1 : weights[i];
            mass += weight;
            sum += weight * outcome[rows[i]];
        }
        boolean centred = model.intercept || !effects.isEmpty();
        double centre = centred ? sum / mass : 0;
        double total = 0;
        for (int i = 0; i < rows.length; i++) {
            double deviation = outcome[rows[i]] - centre;
            total += (weights == null ? 1 : weights[i]) * deviation * deviation;
        }
        double unexplained = ScalarKernels.INSTANCE.dot(residuals, residuals);

        double free = rows.length - design.regressors().size() - effectParameters(effects);
        return new Goodness(
                1 - share(unexplained, total),
                1 - share(unexplained, total) * (rows.length - (centred ? 1 : 0)) / free,
                effects.isEmpty() ? Double.NaN : 1 - share(unexplained, design.outcomeSquares),
                Math.sqrt(unexplained / mass));
    }

    private static double share(double part, double whole) {
        return whole > 0 ? part / whole : Double.NaN;
    }

    private void requireMoreRowsThan(int parameters) {
        if (sample.size() > Math.max(0, parameters)) {
            return;
        }
        String causes = sample.dropped().entrySet().stream()
                .map(cause -> cause.getKey() + ": " + cause.getValue())
                .collect(Collectors.joining("; "));
        throw new InputException(
                "TOO_FEW_ROWS",
                "data",
                "The regression of '" + model.outcome.name() + "' can use " + sample.size() + " of " + model.rows()
                        + " rows" + (causes.isEmpty() ? "" : " (" + causes + ")")
                        + ", and needs more rows than parameters. Give more rows, or fewer regressors and effects.");
    }

    private void warnOfCollinearity(List<String> collinear) {
        if (!collinear.isEmpty()) {
            warnings.add(new Warning(
                    "COLLINEAR",
                    "Dropped as collinear with the columns before"
                            + (effects.isEmpty() ? "" : " or with the absorbed effects") + ": "
                            + RegressionDesign.quoted(collinear) + "."));
        }
    }

    private void warnOfInstruments(InstrumentTests tests) {
        double strength = tests.rankWaldF().statistic();
        if (strength < WEAK_F) {
            warnings.add(new Warning(
                    "WEAK_INSTRUMENTS",
                    String.format(
                            Locale.ROOT,
                            "The instruments are weak: their Wald F is %.2f, below %.0f. The estimates lean towards"
                                    + " those of OLS and the intervals are too narrow. Find stronger instruments.",
                            strength,
                            WEAK_F)));
        }
        if (Double.isNaN(
                strength + tests.hansenJ().map(TestStatistic::statistic).orElse(0.0))) {
            warnings.add(new Warning(
                    "SINGULAR_MOMENTS",
                    "Some tests of the instruments are missing, because the moments' covariance is not positive"
                            + " definite. Use fewer instruments or more clusters."));
        }
    }
}
