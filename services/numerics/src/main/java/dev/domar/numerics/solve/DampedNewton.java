package dev.domar.numerics.solve;

import dev.domar.numerics.linear.TriangularFactor;
import java.util.function.Function;

/**
 * Minimises a smooth function of a few variables of about unit scale, by Newton steps with Levenberg-Marquardt damping.
 * It has converged when the curvature is positive definite and the undamped step is within the tolerance; a flat or
 * stalled point never counts. It allocates little, because a bootstrap calls it many thousand times.
 */
public final class DampedNewton {
    private static final double SINGULAR = 1e-14;
    private static final double LONGEST_STEP = 1;
    private static final double FARTHEST = 1e3;
    private static final double LEAST_DAMPING = 1e-7;
    private static final double MOST_DAMPING = 1e6;
    // Below this, a step changes the value by less than its rounding error, so the value cannot judge it.
    private static final double SHORT_STEP = 1e-5;
    private static final double STALLED_GAIN = 1e-9;

    private DampedNewton() {}

    /** A function near one point. The curvature is its Hessian, or for a sum of squares the Gauss-Newton matrix. */
    public record Local(double value, double[] gradient, double[][] curvature) {}

    /**
     * @param value the function's value before the last step
     * @param step the size of the last undamped step; infinite if there was none
     */
    public record Result(double[] point, double value, boolean converged, int iterations, double step) {}

    public static Result minimise(
            Function<double[], Local> function, double[] start, double tolerance, int maxIterations) {
        double[] point = start;
        Local here = function.apply(point);
        double damping = 0;
        int iterations = 0;
        double size = Double.POSITIVE_INFINITY;
        while (iterations++ < maxIterations && damping <= MOST_DAMPING && largest(point) < FARTHEST) {
            double[] step = step(here, 0);
            size = largest(step);
            if (size <= tolerance) {
                return new Result(moved(point, step), here.value(), true, iterations, size);
            }
            if (damping > 0 && !(size <= SHORT_STEP)) {
                step = step(here, damping);
            }
            double[] trial = moved(point, step);
            Local there = Double.isFinite(largest(step)) ? function.apply(trial) : here;
            double gain = here.value() - there.value();
            if (size <= SHORT_STEP || gain > 0) {
                if (size > LONGEST_STEP && gain < STALLED_GAIN * Math.abs(here.value())) {
                    break;
                }
                point = trial;
                here = there;
                damping = damping > LEAST_DAMPING ? damping / 10 : 0;
            } else {
                damping = damping == 0 ? 1e-4 : damping * 10;
            }
        }
        return new Result(point, here.value(), false, Math.min(iterations, maxIterations), size);
    }

    // Infinite where the damped curvature is not positive definite.
    private static double[] step(Local local, double damping) {
        int size = local.gradient().length;
        double[][] matrix = local.curvature();
        if (damping > 0) {
            double scale = 0;
            for (int i = 0; i < size; i++) {
                scale += Math.abs(matrix[i][i]) / size;
            }
            matrix = matrix.clone();
            for (int i = 0; i < size; i++) {
                matrix[i] = matrix[i].clone();
                matrix[i][i] += damping * scale;
            }
        }
        TriangularFactor factor = TriangularFactor.ofGram(matrix, SINGULAR);
        double[] step = factor.solve(local.gradient());
        if (!factor.keeps(0, size)) {
            step[0] = Double.POSITIVE_INFINITY;
        }
        return step;
    }

    private static double[] moved(double[] point, double[] step) {
        double shrink = Math.min(1, LONGEST_STEP / largest(step));
        double[] moved = point.clone();
        for (int i = 0; i < moved.length; i++) {
            moved[i] -= shrink * step[i];
        }
        return moved;
    }

    private static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }
}
