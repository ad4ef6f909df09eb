package dev.domar.numerics.regression;

import dev.domar.core.Work;
import dev.domar.numerics.Convergence;
import dev.domar.numerics.errors.InputException;
import dev.domar.numerics.errors.NoSolutionException;
import dev.domar.numerics.kernels.KernelChoice;
import dev.domar.numerics.kernels.ScalarKernels;
import dev.domar.numerics.linear.TallQr;
import dev.domar.numerics.linear.TriangularFactor;
import dev.domar.numerics.linear.TwoStageLeastSquares;
import dev.domar.numerics.regression.Regression.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A regression's columns on the rows used: demeaned, times the root of the weights, and with none collinear. */
final class RegressionDesign {
    // As in R's lm: the share of a column's length that the columns before it must leave unexplained.
    private static final double COLLINEARITY = 1e-7;

    /** One variable on the rows used, with the number of its column in {@link #factor}. */
    record Term(String name, double[] values, int column) {}

    final List<Term> exogenous;
    final List<Term> instruments;
    final List<Term> endogenous;
    final Term outcome;
    /** The outcome's sum of squares, once the effects are absorbed. */
    final double outcomeSquares;

    final List<String> collinear = new ArrayList<>();

    /** Of the exogenous regressors, the instruments, the endogenous regressors and the outcome, collinear or not. */
    private final TriangularFactor factor;

    private final int firstInstrument;
    private final int firstEndogenous;
    // For each column, the length below which what is left of it is rounding.
    private final double[] floors;
    private final List<Convergence> verdicts = new ArrayList<>();

    RegressionDesign(Regression model, Sample sample, List<Factor> effects, double @Nullable [] weights, Work work) {
        List<Variable> variables = model.variables();
        int constants = model.intercept && effects.isEmpty() ? 1 : 0;
        if (constants == 1) {
            double[] ones = new double[model.rows()];
            Arrays.fill(ones, 1);
            variables.add(0, new Variable(Regression.INTERCEPT, ones));
        }
        floors = new double[variables.size()];
        double[][] columns = transform(variables, sample, effects, weights, work);
        List<Term> terms = IntStream.range(0, columns.length)
                .mapToObj(j -> new Term(variables.get(j).name(), columns[j], j))
                .toList();
        firstInstrument = constants + model.regressors.size();
        firstEndogenous = firstInstrument + model.instruments.size();
        outcome = terms.get(terms.size() - 1);
        double[][] shortened = TallQr.shorten(columns, work);
        outcomeSquares = ScalarKernels.INSTANCE.dot(shortened[outcome.column()], shortened[outcome.column()]);
        // An endogenous regressor may be collinear with the instruments, so it is judged apart from them, below.
        double[] instrumentFloors = Arrays.copyOf(Arrays.copyOf(floors, firstEndogenous), floors.length);
        factor = TriangularFactor.ofColumns(
                shortened, instrumentFloors, KernelChoice.forCrossProducts(columns.length, columns.length), work);
        List<Term> candidates = terms.subList(firstEndogenous, outcome.column());
        exogenous = independent(terms.subList(0, firstInstrument), factor, 0);
        endogenous = independent(candidates, beyondExogenous(candidates), firstEndogenous);
        instruments = independent(terms.subList(firstInstrument, firstEndogenous), factor, 0);
    }

    /** The exogenous regressors, which are their own instruments, and then the excluded instruments. */
    List<Term> allInstruments() {
        return Stream.concat(exogenous.stream(), instruments.stream()).toList();
    }

    /** A term's inner products with the {@link #orthonormalise orthonormal} columns of some instruments. */
    double[] coordinates(Term term, List<Term> axes) {
        return axes.stream()
                .mapToDouble(axis -> factor.entry(axis.column(), term.column()))
                .toArray();
    }

    /** The factor of what the exogenous regressors leave unexplained of some endogenous ones. */
    TriangularFactor beyondExogenous(List<Term> terms) {
        return TriangularFactor.ofColumns(
                terms.stream()
                        .map(term -> factor.coordinates(term.column(), firstInstrument, factor.size()))
                        .toArray(double[][]::new),
                terms.stream().mapToDouble(term -> floors[term.column()]).toArray(),
                ScalarKernels.INSTANCE,
                Work.LOCAL);
    }

    List<Term> regressors() {
        return Stream.concat(exogenous.stream(), endogenous.stream()).toList();
    }

    /** The verdict on the column that took longest to demean, if the effects needed iterations. */
    Optional<Convergence> convergence() {
        return verdicts.stream().max(Comparator.comparingLong(Convergence::iterations));
    }

    /** The solver, if the instruments identify every regressor. */
    TwoStageLeastSquares identify() {
        if (instruments.size() < endogenous.size()) {
            throw new InputException(
                    "TOO_FEW_INSTRUMENTS",
                    "options.instruments",
                    "There are fewer instruments (" + instruments.size() + ") than endogenous regressors ("
                            + endogenous.size() + ")"
                            + (collinear.isEmpty() ? "" : ", after dropping the collinear " + quoted(collinear))
                            + ". Add instruments that vary apart from the regressors and effects.");
        }
        TwoStageLeastSquares solver = new TwoStageLeastSquares(
                factor,
                firstInstrument,
                firstEndogenous,
                endogenous.stream().mapToInt(Term::column).toArray());
        solver.unidentified().ifPresent(j -> {
            throw new NoSolutionException(
                    "NOT_IDENTIFIED",
                    "The instruments predict nothing of '" + endogenous.get(j).name()
                            + "' beyond the other regressors, so" + " it has no estimate. Choose other instruments.");
        });
        return solver;
    }

    /** The coefficients of the {@link #regressors}. */
    double[] coefficients(TwoStageLeastSquares solver) {
        return withoutCollinear(solver.coefficients(outcome.column()));
    }

    /** How the coefficients move with the outcome's coordinate on one instrument's orthonormal column. */
    double[] response(TwoStageLeastSquares solver, Term instrument) {
        double[] unit = new double[firstEndogenous];
        unit[instrument.column()] = 1;
        return withoutCollinear(solver.solve(unit));
    }

    /** Overwrites the exogenous regressors and the instruments with orthonormal columns, and returns those. */
    double[][] orthonormalise(Work work) {
        List<Term> axes = allInstruments();
        double[][] columns = axes.stream().map(Term::values).toArray(double[][]::new);
        for (int k = 0; k < columns.length; k++) {
            work.checkCancelled();
            double[] coordinates = coordinates(axes.get(k), axes);
            for (int i = 0; i < k; i++) {
                Columns.addScaled(-coordinates[i], columns[i], columns[k]);
            }
            Columns.scale(1 / coordinates[k], columns[k]);
        }
        return columns;
    }

    static String quoted(List<String> names) {
        return "'" + String.join("', '", names) + "'";
    }

    // Also fills in the floors, from the lengths that the columns have before the effects are absorbed.
    private double[][] transform(
            List<Variable> variables, Sample sample, List<Factor> effects, double @Nullable [] weights, Work work) {
        Demeaner demeaner = effects.isEmpty() ? null : Demeaner.of(effects, weights, work);
        double[] roots =
                weights == null ? null : Arrays.stream(weights).map(Math::sqrt).toArray();
        double[][] columns = new double[variables.size()][];

        Convergence[] found = new Convergence[columns.length];
        work.forEach(columns.length, j -> {
            columns[j] = sample.gather(variables.get(j).values());
            floors[j] = COLLINEARITY * Columns.length(columns[j], weights);
            if (demeaner != null) {
                found[j] = demeaner.demeanInPlace(columns[j]);
            }
            if (roots != null) {
                ScalarKernels.INSTANCE.multiply(roots, columns[j], columns[j], roots.length);
            }
        });
        if (effects.size() > 1) {
            verdicts.addAll(List.of(found));
        }
        return columns;
    }

    // The judge's first column is the design's column number `offset`.
    private List<Term> independent(List<Term> candidates, TriangularFactor judge, int offset) {
        List<Term> kept = new ArrayList<>();
        for (Term term : candidates) {
            if (judge.kept(term.column() - offset)) {
                kept.add(term);
            } else {
                collinear.add(term.name());
            }
        }
        return kept;
    }

    private double[] withoutCollinear(double[] coefficients) {
        return IntStream.range(0, coefficients.length)
                .filter(j -> j >= firstInstrument || factor.kept(j))
                .mapToDouble(j -> coefficients[j])
                .toArray();
    }
}
