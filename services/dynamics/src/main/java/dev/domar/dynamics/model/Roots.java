package dev.domar.dynamics.model;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.AllowedSolution;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;

/** Roots of decreasing functions of one variable, for which only a starting point is known. */
public final class Roots {
    private static final int MOST_EVALUATIONS = 2000;
    private static final int ORDER = 3;

    private Roots() {}

    /**
     * Where the function falls through zero, or the point just past a jump over zero. NaN if that is not between
     * {@code low} and {@code high}.
     *
     * @param step the first stride of the search for a bracket
     */
    public static double ofDecreasing(
            DoubleUnaryOperator function, double start, double step, double low, double high, double tolerance) {
        // Near its root a function may give either sign on a second call, so each point is evaluated once.
        Map<Double, Double> seen = new HashMap<>();
        DoubleUnaryOperator once = x -> seen.computeIfAbsent(x, function::applyAsDouble);
        boolean rightward = once.applyAsDouble(start) > 0;
        double near = start;
        for (double stride = step; near != (rightward ? high : low); stride *= 2) {
            double far = rightward ? Math.min(high, near + stride) : Math.max(low, near - stride);
            if ((once.applyAsDouble(far) > 0) != rightward) {
                return between(once, Math.min(near, far), Math.max(near, far), tolerance);
            }
            near = far;
        }
        return Double.NaN;
    }

    /** The same, for a function that changes sign between the two ends. */
    public static double between(DoubleUnaryOperator function, double low, double high, double tolerance) {
        return new BracketingNthOrderBrentSolver(1e-15, tolerance, 0, ORDER)
                .solve(MOST_EVALUATIONS, function::applyAsDouble, low, high, AllowedSolution.RIGHT_SIDE);
    }
}
