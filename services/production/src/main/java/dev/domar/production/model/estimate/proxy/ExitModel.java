package dev.domar.production.model.estimate.proxy;

import dev.domar.numerics.Convergence;
import dev.domar.numerics.errors.InputException;
import dev.domar.numerics.errors.NoSolutionException;
import dev.domar.numerics.kernels.Kernels;
import dev.domar.numerics.linear.ClusteredRows;
import dev.domar.numerics.solve.DampedNewton;
import dev.domar.numerics.solve.Probit;
import dev.domar.production.model.estimate.sample.FirmSample;
import dev.domar.production.model.estimate.sample.ProxyPolynomial;
import java.util.Arrays;
import java.util.Optional;

/** The probability of exit, from a probit on the lagged first-stage polynomial. */
final class ExitModel {
    private final Probit probit;
    private final DampedNewton.Result fullSample;
    private final double exitRate;

    ExitModel(FirmSample sample, ProxyPolynomial polynomial, Kernels kernels) {
        ClusteredRows rows = sample.rows(1);
        boolean[] exits = sample.exits();
        long count = Arrays.stream(rows.rows()).filter(row -> exits[row]).count();
        if (count == 0 || count == rows.size()) {
            throw new InputException(
                    "NO_EXITS",
                    "options.exit_correction",
                    (count == 0 ? "None" : "All") + " of the rows with a lag are exits, so there is nothing to correct"
                            + " for. Leave out `exit_correction`, or mark the exits with `exit`.");
        }
        exitRate = (double) count / rows.size();
        probit = new Probit(rows, polynomial.design(1, kernels), exits, kernels);
        fullSample = probit.fit(rows.unitWeights(), new double[polynomial.size()], kernels);
        if (!fullSample.converged()) {
            throw new NoSolutionException(
                    "NOT_CONVERGED",
                    "The probit of exit has no maximum: its " + polynomial.size() + " terms can single out some of the "
                            + count + " exits. Lower `first_stage_degree`, or leave out `exit_correction`.");
        }
    }

    Convergence verdict() {
        return Convergence.of("Exit probit", fullSample.iterations(), fullSample.step(), Probit.TOLERANCE);
    }

    /** By position, relative to the exit rate and less one, which keeps the powers well conditioned. */
    double[] risk(double[] weights, Kernels kernels) {
        return centred(probit.probabilities(fullSample.point(), weights, kernels));
    }

    Optional<double[]> resampledRisk(double[] weights, Kernels kernels) {
        return Optional.of(probit.fit(weights, fullSample.point(), kernels))
                .filter(DampedNewton.Result::converged)
                .map(fit -> centred(probit.probabilities(fit.point(), weights, kernels)));
    }

    private double[] centred(double[] probabilities) {
        Arrays.setAll(probabilities, position -> probabilities[position] / exitRate - 1);
        return probabilities;
    }
}
