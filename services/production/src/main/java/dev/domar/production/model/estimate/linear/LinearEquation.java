package dev.domar.production.model.estimate.linear;

import dev.domar.numerics.kernels.Kernels;
import dev.domar.numerics.linear.ClusteredRows;
import dev.domar.numerics.linear.Design;
import dev.domar.production.model.estimate.sample.FirmSample;
import dev.domar.production.model.estimate.sample.Method;
import dev.domar.production.model.estimate.sample.ProxyPolynomial;
import dev.domar.production.model.estimate.sample.Roles;
import dev.domar.production.model.estimate.sample.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A linear method as one exactly identified equation. The design's columns are the nuisance regressors, the exogenous
 * terms, one instrument for each endogenous term, the endogenous terms, and output.
 *
 * @param termOrder for each exogenous and then each endogenous term, its place among the {@link Terms}
 */
record LinearEquation(ClusteredRows rows, Design design, int nuisance, int endogenous, int[] termOrder) {

    static LinearEquation of(FirmSample sample, Kernels kernels) {
        return sample.specification().method().isWooldridge()
                ? wooldridge(sample, kernels)
                : leastSquares(sample, kernels);
    }

    /** The number of instruments, the exogenous columns included. */
    int instruments() {
        return nuisance + termOrder.length;
    }

    /** The column of the regressor that stands in the place of an instrument. */
    int regressor(int instrument) {
        return instrument < instruments() - endogenous ? instrument : instrument + endogenous;
    }

    int outcome() {
        return design.columns() - 1;
    }

    private static LinearEquation leastSquares(FirmSample sample, Kernels kernels) {
        Terms terms = Terms.of(sample.specification());
        Design effects = Design.CONSTANT.and(sample.periodDummies(0));
        boolean within = sample.specification().withinFirms();
        int firmEffects = within ? sample.panel().firmCount() - 1 : 0;
        sample.requireRows(0, (long) effects.columns() + terms.size() + firmEffects, "Use more data, or fewer terms.");
        Design design = effects.and(terms.design(sample, 0, 0, kernels))
                .and(Design.of(sample.output().values(), 0));
        return new LinearEquation(
                sample.rows(0),
                within ? design.withinClusters() : design,
                effects.columns(),
                0,
                IntStream.range(0, terms.size()).toArray());
    }

    private static LinearEquation wooldridge(FirmSample sample, Kernels kernels) {
        Roles roles = sample.roles();
        int lags = sample.specification().lagsNeeded();
        ProxyPolynomial polynomial = new ProxyPolynomial(sample, kernels);
        Design dummies = sample.periodDummies(lags);
        int free = roles.free().size();
        int terms = roles.inputs().size() + roles.controls().size();
        sample.requireRows(
                lags,
                (long) polynomial.size() + dummies.columns() + terms,
                "Use more data, or lower `first_stage_degree`.");
        Design shared = sample.design(roles.state(), 0).and(sample.design(roles.controls(), 0));
        for (String input : roles.free()) {
            // The proxy's first lag is in the polynomial, so only its second can instrument it.
            shared = shared.and(sample.design(List.of(input), input.equals(roles.proxy()) ? 2 : 1));
        }
        shared = shared.and(sample.design(roles.free(), 0))
                .and(Design.of(sample.output().values(), 0));
        int[] order = IntStream.range(0, terms).map(i -> (i + free) % terms).toArray();
        Design lagged = polynomial.design(1, kernels).and(dummies);
        if (sample.specification().method() == Method.WOOLDRIDGE) {
            return new LinearEquation(sample.rows(lags), lagged.and(shared), lagged.columns(), free, order);
        }
        Design first = zeros(1).and(polynomial.design(0, kernels)).and(zeros(dummies.columns()));
        Design second = Design.CONSTANT.and(lagged);
        int[] twice = IntStream.of(sample.rows(lags).rows())
                .flatMap(position -> IntStream.of(position, position))
                .toArray();
        int[] firms = sample.panel().firms();
        ClusteredRows rows = new ClusteredRows(
                twice, position -> firms[position], sample.panel().firmCount(), sample.work());
        return new LinearEquation(rows, interleave(first, second, rows).and(shared), first.columns(), free, order);
    }

    // Each row comes twice in a block: first in one equation, then in the other.
    private static Design interleave(Design even, Design odd, ClusteredRows rows) {
        return new Design(even.columns(), (block, out) -> {
            double[][] other = rows.columns(odd.columns());
            even.fill(block, out);
            odd.fill(block, other);
            for (int column = 0; column < other.length; column++) {
                for (int i = 1; i < block.size(); i += 2) {
                    out[column][i] = other[column][i];
                }
            }
        });
    }

    private static Design zeros(int columns) {
        return new Design(columns, (block, out) -> {
            for (int column = 0; column < columns; column++) {
                Arrays.fill(out[column], 0);
            }
        });
    }
}
