package dev.domar.production.model.estimate.proxy;

import dev.domar.numerics.Convergence;
import dev.domar.numerics.errors.NoSolutionException;
import dev.domar.numerics.kernels.Kernels;
import dev.domar.numerics.solve.DampedNewton;
import dev.domar.production.model.estimate.sample.Estimator;
import dev.domar.production.model.estimate.sample.FirmSample;
import dev.domar.production.model.estimate.sample.ProxyPolynomial;
import dev.domar.production.model.estimate.sample.Solution;
import dev.domar.production.model.estimate.sample.Solution.Root;
import dev.domar.production.model.estimate.sample.Terms;
import dev.domar.production.model.estimate.sample.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** OP, LP and ACF: a first stage that recovers φ, and a second that finds where ω's innovations are unforeseen. */
public final class ProxyEstimator implements Estimator {
    private static final int POLISHING_STEPS = 3;
    private static final int REPLICATE_STEPS = 5;

    private final FirmSample sample;
    private final FirstStage firstStage;
    private final SecondStage secondStage;
    private final @Nullable ExitModel exitModel;
    private final LaggedRows fullSample;
    private final Units units;
    // For each settled and then each second-stage coefficient, its place among all the terms.
    private final int[] places;

    private record Found(DampedNewton.Result end, Root root) {}

    public ProxyEstimator(FirmSample sample, Kernels kernels) {
        this.sample = sample;
        secondStage = new SecondStage(sample, kernels);
        ProxyPolynomial polynomial = new ProxyPolynomial(sample, kernels);
        firstStage = new FirstStage(sample, polynomial, kernels);
        exitModel = sample.specification().exitCorrection() ? new ExitModel(sample, polynomial, kernels) : null;
        double[] weights = sample.rows(0).unitWeights();
        double[] risk = exitModel == null ? new double[0] : exitModel.risk(weights, kernels);
        double[] origin = new double[secondStage.layout().terms()];
        fullSample = new LaggedRows(secondStage, weights, firstStage.fit(kernels), risk, origin, kernels);
        Terms terms = Terms.of(sample.specification());
        units = new Units(sample, terms);
        places = firstStage.settled().isEmpty()
                ? IntStream.range(0, terms.size()).toArray()
                : Stream.concat(firstStage.settled().stream(), secondStage.unknowns().names().stream())
                        .mapToInt(terms.names()::indexOf)
                        .toArray();
    }

    @Override
    public double[][] search() {
        return RootSearch.run(fullSample, new Units(sample, secondStage.unknowns()));
    }

    @Override
    public Solution solve(double[][] candidates) {
        List<Found> found = new ArrayList<>();
        for (double[] candidate : candidates) {
            Criterion criterion = Criterion.of(fullSample.centredAt(candidate), POLISHING_STEPS);
            DampedNewton.Result end = criterion.solve(candidate, Criterion.EXACT);
            if (end.converged()
                    && found.stream()
                            .noneMatch(known -> RootSearch.same(known.end().point(), end.point()))) {
                found.add(new Found(end, describe(end.point(), criterion)));
            }
        }
        if (found.isEmpty()) {
            throw noSolution();
        }
        found.sort(Comparator.comparing(
                Found::root, usesMoments() ? RootChoice.BEST_FIRST : Comparator.comparingDouble(Root::criterion)));
        List<Root> roots = new ArrayList<>(found.stream().map(Found::root).toList());
        DampedNewton.Result firstStep = found.get(0).end();
        List<Convergence> verdicts = new ArrayList<>();
        if (exitModel != null) {
            verdicts.add(exitModel.verdict());
        }
        verdicts.add(verdict("Second stage", firstStep));
        double hansenJ = Double.NaN;
        if (overidentified()) {
            Criterion criterion = Criterion.of(fullSample.centredAt(firstStep.point()), REPLICATE_STEPS);
            DampedNewton.Result secondStep = secondStep(fullSample, criterion, firstStep.point());
            if (!secondStep.converged()) {
                throw new NoSolutionException(
                        "NOT_CONVERGED", "The second step of GMM did not converge. Use fewer instruments.");
            }
            roots.set(0, describe(secondStep.point(), criterion));
            verdicts.add(verdict("Second step of GMM", secondStep));
            hansenJ = secondStep.value();
        }
        return new Chosen(firstStep.point(), new Solution.Diagnostics(roots, verdicts, hansenJ, firstStage.warnings()));
    }

    private Root describe(double[] point, Criterion criterion) {
        LawOfMotion law = criterion.law(point);
        double[] coefficients = allCoefficients(fullSample.first(), point);
        double variance = sample.output().scale() * sample.output().scale();
        return new Root(
                coefficients,
                law.persistence(),
                usesMoments()
                        ? RootChoice.wideJ(sample, fullSample.centredAt(point), law)
                        : criterion.local(point).value() * variance,
                RootChoice.plausible(Units.apply(units.elasticities(), coefficients), law.persistence()));
    }

    private DampedNewton.Result secondStep(LaggedRows data, Criterion criterion, double[] firstStep) {
        double[][] covariance =
                MomentCovariance.of(data.centredAt(firstStep), criterion.law(firstStep), firstStage, sample.panel());
        return criterion.weightedBy(covariance).solve(firstStep, Criterion.EXACT);
    }

    private Optional<double[]> resolve(LaggedRows data) {
        Criterion criterion = Criterion.of(data, (overidentified() ? 3 : 1) * REPLICATE_STEPS);
        return Optional.of(criterion.solve(data.centre(), Criterion.EXACT))
                .filter(DampedNewton.Result::converged)
                .map(end -> overidentified() ? secondStep(data, criterion, end.point()) : end)
                .filter(DampedNewton.Result::converged)
                .map(end -> allCoefficients(data.first(), end.point()));
    }

    private double[] allCoefficients(FirstStage.Fit first, double[] second) {
        double[] settled = first.settled();
        double[] all = new double[places.length];
        for (int i = 0; i < all.length; i++) {
            all[places[i]] = i < settled.length ? settled[i] : second[i - settled.length];
        }
        return all;
    }

    private boolean usesMoments() {
        return sample.specification().choosesByJ();
    }

    private boolean overidentified() {
        return secondStage.layout().instruments() > secondStage.layout().terms();
    }

    private NoSolutionException noSolution() {
        String method = sample.specification().method().title();
        return usesMoments() && !overidentified()
                ? new NoSolutionException(
                        "NO_ROOT",
                        "The " + method + " moments have no root that a wide search could find, and a local minimum"
                                + " of them is no estimate. Try a lower `markov_degree`, fewer inputs, or another"
                                + " `method`.")
                : new NoSolutionException(
                        "NOT_CONVERGED",
                        "The second stage of " + method + " reached a minimum from no start. Try a lower"
                                + " `markov_degree`, or fewer state inputs.");
    }

    private static Convergence verdict(String solver, DampedNewton.Result end) {
        return Convergence.of(solver, end.iterations(), end.step(), Criterion.EXACT);
    }

    private final class Chosen implements Solution {
        private final double[] start;
        private final Diagnostics diagnostics;

        Chosen(double[] start, Diagnostics diagnostics) {
            this.start = start;
            this.diagnostics = diagnostics;
        }

        @Override
        public double[] coefficients() {
            return diagnostics.roots().get(0).coefficients();
        }

        @Override
        public Diagnostics diagnostics() {
            return diagnostics;
        }

        @Override
        public Optional<double[][]> clusteredCovariance() {
            return Optional.empty();
        }

        @Override
        public Function<double[], Optional<double[]>> resampler(Kernels kernels) {
            var firstStages = firstStage.resampler(secondStage.layout().hasEpsilon() || overidentified(), kernels);
            return weights -> firstStages
                    .apply(weights)
                    .flatMap(first -> risk(weights, kernels)
                            .flatMap(risk ->
                                    resolve(new LaggedRows(secondStage, weights, first, risk, start, kernels))));
        }

        @Override
        public Optional<double[]> epsilon(double[] tfp) {
            double scale = sample.output().scale();
            return Optional.of(Arrays.stream(fullSample.first().epsilon())
                    .map(standardised -> scale * standardised)
                    .toArray());
        }

        private Optional<double[]> risk(double[] weights, Kernels kernels) {
            return exitModel == null ? Optional.of(new double[0]) : exitModel.resampledRisk(weights, kernels);
        }
    }
}
