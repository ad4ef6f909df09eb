package dev.domar.production.model.estimate;

import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import dev.domar.numerics.errors.Warning;
import dev.domar.production.model.Inference;
import dev.domar.production.model.Inference.Interval;
import dev.domar.production.model.estimate.sample.FirmSample;
import dev.domar.production.model.estimate.sample.Solution;
import dev.domar.production.model.estimate.sample.Solution.Root;
import dev.domar.production.model.estimate.sample.Terms;
import dev.domar.production.model.estimate.sample.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * One group's production function, in the user's units.
 *
 * @param replicates standardised coefficients by replicate; empty where one failed
 */
public record GroupResult(
        String label, FirmSample sample, Solution solution, Units units, double[][] replicates, Inference inference) {

    private static final double LOWEST_RETURNS = 0.5;
    private static final double HIGHEST_RETURNS = 1.4;
    private static final double TOLERABLE_FAILURES = 0.05;
    // Roots whose J differ by less than the 5% point of chi-squared are hard to tell apart.
    private static final double CLOSE_J = 3.84;
    private static final int FEW_FIRMS = 30;

    /** A chi-squared test. */
    public record Test(String name, double statistic, int degreesOfFreedom) {
        public double pValue() {
            return RegularizedGamma.Q.value(degreesOfFreedom / 2.0, statistic / 2);
        }
    }

    static GroupResult of(
            String label, FirmSample sample, Solution solution, double[][] replicates, Bootstrap bootstrap) {
        double[][] draws =
                Arrays.stream(replicates).filter(draw -> draw.length > 0).toArray(double[][]::new);
        return new GroupResult(
                label,
                sample,
                solution,
                new Units(sample, Terms.of(sample.specification())),
                replicates,
                inference(solution, draws, bootstrap, sample.panel().firmCount()));
    }

    private static Inference inference(Solution solution, double[][] draws, Bootstrap bootstrap, int firms) {
        double[] point = solution.coefficients();
        if (firms < 2) {
            // Every resample of one firm is that firm, which would pass for an error of zero.
            return Inference.unknown(point);
        }
        if (bootstrap.replicates() > 0) {
            return Inference.ofDraws(point, draws, bootstrap.confidence());
        }
        double criticalValue =
                new TDistribution(firms - 1).inverseCumulativeProbability((1 + bootstrap.confidence()) / 2);
        return solution.clusteredCovariance()
                .map(covariance -> Inference.ofCovariance(point, covariance, criticalValue))
                .orElseGet(() -> Inference.unknown(point));
    }

    public List<Interval> coefficients() {
        return Arrays.stream(units.coefficients()).map(inference::of).toList();
    }

    /** At the mean log inputs. */
    public List<Interval> elasticities() {
        return Arrays.stream(units.elasticities()).map(inference::of).toList();
    }

    public Interval returnsToScale() {
        return inference.of(units.returnsToScale());
    }

    /** The chosen one first. */
    public List<Root> roots() {
        return solution.diagnostics().roots();
    }

    public int failedReplicates() {
        return (int) Arrays.stream(replicates).filter(draw -> draw.length == 0).count();
    }

    /** Each replicate's coefficients; NaN where it failed. */
    public double[][] draws() {
        double[] unknown = new double[units.coefficients().length];
        Arrays.fill(unknown, Double.NaN);
        return Arrays.stream(replicates)
                .map(draw -> draw.length == 0 ? unknown : Units.apply(units.coefficients(), draw))
                .toArray(double[][]::new);
    }

    public List<Test> tests() {
        List<Test> tests = new ArrayList<>();
        Interval returns = returnsToScale();
        if (returns.stdError() > 0) {
            tests.add(new Test("Constant returns", Math.pow((returns.estimate() - 1) / returns.stdError(), 2), 1));
        }
        double hansenJ = solution.diagnostics().hansenJ();
        if (!Double.isNaN(hansenJ)) {
            tests.add(new Test("Hansen's J", hansenJ, sample.roles().extraInstruments()));
        }
        return tests;
    }

    public List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>(solution.diagnostics().warnings());
        double returns = returnsToScale().estimate();
        if (returns < LOWEST_RETURNS || returns > HIGHEST_RETURNS) {
            warnings.add(warning(
                    "IMPLAUSIBLE_RETURNS",
                    "Returns to scale of %.2f are implausible. The inputs may be weakly identified, or one may be"
                            + " missing: compare another `method`.",
                    returns));
        }
        List<Root> roots = roots();
        if (!roots.isEmpty() && !roots.get(0).plausible()) {
            warnings.add(warning(
                    "IMPLAUSIBLE_ROOT",
                    "The estimate is implausible: its elasticities run from %.2f to %.2f (expected: -0.1 to 1.1), and"
                            + " its persistence is %.2f (expected: below 1). Compare another `method` or"
                            + " `markov_degree`.",
                    elasticities().stream()
                            .mapToDouble(Interval::estimate)
                            .min()
                            .orElseThrow(),
                    elasticities().stream()
                            .mapToDouble(Interval::estimate)
                            .max()
                            .orElseThrow(),
                    roots.get(0).persistence()));
        }
        if (hasCloseRival()) {
            warnings.add(warning(
                    "CLOSE_ROOTS",
                    "Another root fits the wider instruments almost as well (J of %.1f against %.1f), so the choice"
                            + " between them is uncertain, and the standard errors do not include that.",
                    roots.get(1).criterion(),
                    roots.get(0).criterion()));
        }
        if (failedReplicates() > TOLERABLE_FAILURES * replicates.length) {
            warnings.add(warning(
                    "FAILED_REPLICATES",
                    "%d of %d replicates had no solution near the estimate. Standard errors rest on the others, and"
                            + " understate the uncertainty.",
                    failedReplicates(),
                    replicates.length));
        }
        if (sample.panel().firmCount() == 1) {
            warnings.add(new Warning("FEW_FIRMS", "One firm gives no standard errors. Pool more firms."));
        } else if (replicates.length == 1) {
            warnings.add(new Warning("FEW_REPLICATES", "One replicate gives no standard errors. Raise `bootstrap`."));
        } else if (inference.isKnown() && sample.panel().firmCount() < FEW_FIRMS) {
            warnings.add(warning(
                    "FEW_FIRMS",
                    "Standard errors from only %d firms are unreliable. Pool more firms.",
                    sample.panel().firmCount()));
        }
        return warnings;
    }

    private boolean hasCloseRival() {
        List<Root> roots = roots();
        return sample.specification().choosesByJ()
                && roots.size() > 1
                && roots.get(1).plausible() == roots.get(0).plausible()
                && !(roots.get(1).criterion() - roots.get(0).criterion() >= CLOSE_J);
    }

    @FormatMethod
    private static Warning warning(String code, @FormatString String format, Object... values) {
        return new Warning(code, String.format(Locale.ROOT, format, values));
    }
}
