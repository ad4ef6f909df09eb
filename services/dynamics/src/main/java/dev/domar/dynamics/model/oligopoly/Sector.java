package dev.domar.dynamics.model.oligopoly;

import dev.domar.core.Work;
import dev.domar.numerics.errors.NoSolutionException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * One sector's Cournot game at a given cost of inputs κ. Its operating firms are the first {@link #operating} in its
 * arrays. Each solution starts from the last, so one thread uses a sector at a time.
 */
final class Sector {
    private static final double TOLERANCE = 1e-13;
    private static final int MOST_STEPS = 500;
    private static final double LONGEST_STEP = 8;

    private final Parameters parameters;
    private final Firms firms;
    private final int[] byProductivity;
    private final int[] rows;
    private final double[] efficiency;
    private final double[] fixedCosts;
    private final double[] logShares;
    private final double[] shareSlopes;
    private final boolean thinsOutInOrder;
    // The firms that were selected at each log κ so far, if the sector thins out in order.
    private final NavigableMap<Double, Integer> selected = new TreeMap<>();
    private int operating;
    private double logIndex;
    // A firm's inverse markup is ceiling - steepness * share.
    private double ceiling;
    private double steepness;

    Sector(Parameters parameters, Firms firms, int[] rows) {
        this.parameters = parameters;
        this.firms = firms;
        this.byProductivity = rows;
        this.rows = rows.clone();
        efficiency = new double[rows.length];
        fixedCosts = new double[rows.length];
        logShares = new double[rows.length];
        shareSlopes = new double[rows.length];
        restore();
        // Then a firm that joins the n best earns less than the nth did, and the losers can be found by bisection.
        thinsOutInOrder =
                parameters.logVariety(2) <= 0 && Arrays.stream(fixedCosts).allMatch(cost -> cost == fixedCosts[0]);
        ceiling = 1 - 1 / parameters.eta();
        steepness = 1 / parameters.theta() - 1 / parameters.eta();
    }

    int operating() {
        return operating;
    }

    int row(int firm) {
        return rows[firm];
    }

    /** The rows of the operating firms. */
    int[] operatingRows() {
        return Arrays.copyOf(rows, operating);
    }

    double share(int firm) {
        return Math.exp(logShares[firm]);
    }

    double output(int firm) {
        return Math.exp(logIndex + parameters.shareExponent() * logShares[firm]);
    }

    /** The bundle of capital and labour that a firm uses. */
    double inputs(int firm) {
        return Math.exp(Math.log(output(firm) + fixedCosts[firm]) / parameters.scale() - efficiency[firm]);
    }

    /** The sector's sales over the demand shifter D. */
    double sales() {
        return operating == 0
                ? 0
                : Math.exp(parameters.salesExponent() * (parameters.logVariety(operating) + logIndex));
    }

    double tfp() {
        double output = Math.exp(parameters.logVariety(operating) + logIndex);
        double inputs = IntStream.range(0, operating).mapToDouble(this::inputs).sum();
        return (output + Arrays.stream(fixedCosts, 0, operating).sum()) / Math.pow(inputs, parameters.scale());
    }

    /** From now on, firms price at marginal cost. */
    void removeMarkups() {
        ceiling = 1;
        steepness = 0;
    }

    /** Starts with every firm, and removes the least productive one that makes a loss until none does. */
    void select(double logKappa, Work work) {
        if (thinsOutInOrder) {
            selectByBisection(logKappa);
            return;
        }
        restore();
        for (solve(logKappa); operating > 0; solve(logKappa)) {
            work.checkCancelled();
            int loser = operating - 1;
            while (loser >= 0 && !makesLoss(loser, logKappa)) {
                loser--;
            }
            if (loser < 0) {
                return;
            }
            remove(loser);
        }
    }

    /** Solves the game among the firms that now operate, by Newton's method on the log of the sum of their shares. */
    void solve(double logKappa) {
        if (operating == 0) {
            return;
        }
        double common = parameters.salesExponent() * parameters.logVariety(operating) - logKappa;
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MOST_STEPS; step++) {
            double sum = 0;
            double slope = 0;
            for (int i = 0; i < operating; i++) {
                double share = respond(i, common - logIndex / parameters.theta() + efficiency[i]);
                sum += share;
                slope += share * shareSlopes[i];
            }
            double change = sum > 0 ? -Math.log(sum) * sum / slope : -LONGEST_STEP;
            low = sum >= 1 ? logIndex : low;
            high = sum >= 1 ? high : logIndex;
            if (Math.min(Math.abs(change), high - low) <= TOLERANCE * (1 + Math.abs(logIndex))) {
                return;
            }
            double next = logIndex + Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, change));
            moveIndex(next > low && next < high ? next : (low + high) / 2);
        }
        throw unsolved();
    }

    // Moves the shares along their tangents, so that the next responses start close.
    private void moveIndex(double next) {
        for (int i = 0; i < operating; i++) {
            logShares[i] = Math.min(0, logShares[i] + shareSlopes[i] * (next - logIndex));
        }
        logIndex = next;
    }

    // The first-order condition is decreasing and concave in the log share. Letting a share pass 1 on the way keeps
    // the sum strictly monotone, so that a monopoly needs no special case.
    private double respond(int firm, double constant) {
        double curvature = 1 / parameters.scale() - 1;
        double exponent = parameters.shareExponent();
        double u = logShares[firm];
        for (int step = 0; step < MOST_STEPS; step++) {
            double share = Math.exp(u);
            double inverseMarkup = ceiling - steepness * share;
            double logOutput = logIndex + exponent * u;
            double output = Math.exp(logOutput);
            boolean free = fixedCosts[firm] == 0;
            double sold = free ? 1 : output / (output + fixedCosts[firm]);
            double logGross = free ? logOutput : Math.log(output + fixedCosts[firm]);
            double value = constant - (exponent - 1) * u + Math.log(inverseMarkup) - curvature * logGross;
            double fall = exponent - 1 + steepness * share / inverseMarkup + curvature * exponent * sold;
            double change = Math.min(value / fall, Math.max(LONGEST_STEP, -u / 2));
            if (change > 0 && steepness * share > 0 && (change > 1e-3 || inverseMarkup < 1e-2)) {
                change = Math.min(change, Math.log(ceiling / (steepness * share)) / 2);
            }
            u += change;
            if ((Math.abs(change) < 1e-8 && Math.abs(value) < 1e-6) || Math.abs(change) < 1e-14 * (1 + Math.abs(u))) {
                logShares[firm] = u;
                shareSlopes[firm] = -(1 / parameters.theta() + curvature * sold) / fall;
                return share * (1 + change);
            }
        }
        throw unsolved();
    }

    // Dearer inputs never bring a firm in, so earlier answers on either side bound this one, and often settle it.
    // Within those bounds the search gallops out from the last answer, which is usually still right.
    private void selectByBisection(double logKappa) {
        Map.Entry<Double, Integer> dearer = selected.ceilingEntry(logKappa);
        Map.Entry<Double, Integer> cheaper = selected.floorEntry(logKappa);
        int viable = dearer == null ? 0 : dearer.getValue();
        int crowded = 1 + (cheaper == null ? rows.length : cheaper.getValue());
        boolean settled = crowded - viable <= 1;
        int trial = Math.max(viable + 1, Math.min(crowded - 1, operating));
        for (int stride = 1; crowded - viable > 1; stride = Math.min(2 * stride, rows.length)) {
            operating = trial;
            solve(logKappa);
            if (makesLoss(trial - 1, logKappa)) {
                crowded = trial;
                trial = Math.max(trial - stride, (viable + crowded) / 2);
            } else {
                viable = trial;
                trial = Math.min(trial + stride, (viable + crowded) / 2);
            }
        }
        if (settled || operating != viable) {
            operating = viable;
            solve(logKappa);
        }
        selected.put(logKappa, viable);
    }

    private boolean makesLoss(int firm, double logKappa) {
        return fixedCosts[firm] > 0 && share(firm) * sales() < parameters.scale() * Math.exp(logKappa) * inputs(firm);
    }

    private void restore() {
        operating = rows.length;
        for (int i = 0; i < rows.length; i++) {
            rows[i] = byProductivity[i];
            efficiency[i] = Math.log(firms.productivity()[rows[i]]) / parameters.scale();
            fixedCosts[i] = firms.fixedCost()[rows[i]];
        }
    }

    private void remove(int firm) {
        operating--;
        System.arraycopy(rows, firm + 1, rows, firm, operating - firm);
        for (double[] values : List.of(efficiency, fixedCosts, logShares)) {
            System.arraycopy(values, firm + 1, values, firm, operating - firm);
        }
    }

    private NoSolutionException unsolved() {
        return new NoSolutionException(
                "NO_EQUILIBRIUM",
                "The firms of sector '" + firms.sector().text(byProductivity[0])
                        + "' have no Cournot equilibrium within the range of numbers. Rescale productivity and fixed costs.");
    }
}
