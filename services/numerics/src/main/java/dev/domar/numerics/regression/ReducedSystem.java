package dev.domar.numerics.regression;

import dev.domar.core.Work;
import dev.domar.numerics.Convergence;
import dev.domar.numerics.kernels.Kernels;
import dev.domar.numerics.kernels.ScalarKernels;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The normal equations of all effects but the largest, with the largest eliminated exactly. They are solved by
 * conjugate gradients, which take about the square root of the sweeps that alternating projections would.
 *
 * <p>That is still thousands where few rows connect the levels, as when workers seldom change firms. The equations of the
 * second largest effect are then the Laplacian of a thin graph, and a {@link LaplacianFactor} cuts the count to dozens.
 */
final class ReducedSystem {
    private static final int MOST_ITERATIONS = 100_000;
    // Well-connected effects come this near in this many iterations, and then finish sooner than a factor can be made.
    private static final int TRIAL_ITERATIONS = 10;
    private static final double PROMISING = 1e-6;
    private static final int PLAIN_ITERATIONS = 50;
    private static final Kernels KERNELS = ScalarKernels.INSTANCE;

    private final List<LevelMeans> effects;
    private final int[] offsets;
    private final double[] preconditioner;
    private final int[] starts;
    private final double[] inverseTotals;
    // The rows are in order of the eliminated effect, and each holds its unknown in every other effect.
    private final int[] unknowns;
    private final double @Nullable [] weights;

    private @Nullable LaplacianFactor laplacian;

    ReducedSystem(Factor eliminated, double[] inverseTotals, List<Factor> others, double @Nullable [] weights) {
        this.effects =
                others.stream().map(other -> new LevelMeans(other, weights)).toList();
        this.offsets = new int[others.size() + 1];
        Arrays.setAll(
                offsets, j -> j == 0 ? 0 : offsets[j - 1] + others.get(j - 1).levels());
        this.preconditioner = effects.stream()
                .flatMapToDouble(effect -> Arrays.stream(effect.inverseTotals()))
                .toArray();
        this.starts = eliminated.starts();
        this.inverseTotals = inverseTotals;
        if (others.size() == 1 && eliminated.isInOrder()) {
            this.unknowns = others.get(0).codes();
            this.weights = weights;
            return;
        }
        int[] order = eliminated.rowsByLevel(starts);
        this.unknowns = new int[Math.multiplyExact(order.length, others.size())];
        for (int j = 0; j < others.size(); j++) {
            int[] codes = others.get(j).codes();
            for (int i = 0, at = j; i < order.length; i++, at += others.size()) {
                unknowns[at] = offsets[j] + codes[order[i]];
            }
        }
        this.weights = weights == null ? null : Columns.gather(weights, order);
    }

    /**
     * Subtracts the other effects from a column that has no mean in any level of the eliminated one.
     *
     * @param scale the length against which the remaining means are measured
     */
    Convergence subtractEffects(double[] values, double scale, Work work) {
        int size = preconditioner.length;
        double[] residual = new double[size];
        for (int j = 0; j < effects.size(); j++) {
            effects.get(j).addSums(values, residual, offsets[j]);
        }
        double[] solution = new double[size];
        Convergence verdict = solve(residual, solution, scale, null, 0, work);
        if (!verdict.converged()) {
            verdict = solve(residual, solution, scale, laplacian(work), (int) verdict.iterations(), work);
        }
        for (int j = 0; j < effects.size(); j++) {
            effects.get(j).subtract(values, solution, offsets[j]);
        }
        return verdict;
    }

    private synchronized LaplacianFactor laplacian(Work work) {
        if (laplacian == null) {
            int[] sizes = new int[offsets[1]];
            for (int at = 0; at < unknowns.length; at += effects.size()) {
                sizes[unknowns[at]]++;
            }
            LaplacianFactor factor = new LaplacianFactor(sizes);
            for (int level = 0; level < inverseTotals.length; level++) {
                for (int i = starts[level]; i < starts[level + 1]; i++) {
                    factor.link(unknowns[i * effects.size()], weights == null ? 1 : weights[i]);
                }
                factor.removeHub();
            }
            factor.factorise(work);
            laplacian = factor;
        }
        return laplacian;
    }

    private void precondition(double[] residual, double[] result, @Nullable LaplacianFactor factor) {
        KERNELS.multiply(preconditioner, residual, result, result.length);
        if (factor != null) {
            System.arraycopy(residual, 0, result, 0, offsets[1]);
            factor.solve(result);
        }
    }

    private static boolean givesUp(int iterations, double distance, @Nullable LaplacianFactor factor) {
        return factor == null
                ? iterations >= (distance > PROMISING ? TRIAL_ITERATIONS : PLAIN_ITERATIONS)
                : iterations >= MOST_ITERATIONS;
    }

    /** Improves a solution and its residual, after {@code done} iterations. */
    private Convergence solve(
            double[] residual, double[] solution, double scale, @Nullable LaplacianFactor factor, int done, Work work) {
        int size = solution.length;
        double[] direction = new double[size];
        double[] scratch = new double[size];
        precondition(residual, direction, factor);
        double energy = KERNELS.dot(residual, direction, size);
        int iterations = done;
        while (Math.sqrt(energy) / scale > Demeaner.TOLERANCE
                && !givesUp(iterations, Math.sqrt(energy) / scale, factor)) {
            work.checkCancelled();
            multiply(direction, scratch);
            double curvature = KERNELS.dot(direction, scratch, size);
            if (!(curvature > 0)) {
                break;
            }
            KERNELS.addScaled(energy / curvature, direction, solution, size);
            KERNELS.addScaled(-energy / curvature, scratch, residual, size);
            precondition(residual, scratch, factor);
            double next = KERNELS.dot(residual, scratch, size);
            double memory = next / energy;
            for (int k = 0; k < size; k++) {
                direction[k] = scratch[k] + memory * direction[k];
            }
            energy = next;
            iterations++;
        }
        return Convergence.of(Demeaner.SOLVER, iterations, Math.sqrt(energy) / scale, Demeaner.TOLERANCE);
    }

    private void multiply(double[] vector, double[] product) {
        Arrays.fill(product, 0);
        for (int level = 0; level < inverseTotals.length; level++) {
            if (effects.size() == 1) {
                addLevelOfOne(level, vector, product);
            } else {
                addLevel(level, vector, product);
            }
        }
    }

    // Two absorbed effects are the usual case, and their loop is much tighter without the inner one.
    private void addLevelOfOne(int level, double[] vector, double[] product) {
        double[] w = weights;
        int end = starts[level + 1];
        double sum = 0;
        for (int i = starts[level]; i < end; i++) {
            sum += w == null ? vector[unknowns[i]] : w[i] * vector[unknowns[i]];
        }
        double mean = sum * inverseTotals[level];
        for (int i = starts[level]; i < end; i++) {
            double deviation = vector[unknowns[i]] - mean;
            product[unknowns[i]] += w == null ? deviation : w[i] * deviation;
        }
    }

    private void addLevel(int level, double[] vector, double[] product) {
        double[] w = weights;
        int width = effects.size();
        double sum = 0;
        for (int i = starts[level]; i < starts[level + 1]; i++) {
            sum += (w == null ? 1 : w[i]) * total(vector, i * width, width);
        }
        double mean = sum * inverseTotals[level];
        for (int i = starts[level]; i < starts[level + 1]; i++) {
            double deviation = (w == null ? 1 : w[i]) * (total(vector, i * width, width) - mean);
            for (int at = i * width; at < (i + 1) * width; at++) {
                product[unknowns[at]] += deviation;
            }
        }
    }

    private double total(double[] vector, int from, int width) {
        double total = 0;
        for (int at = from; at < from + width; at++) {
            total += vector[unknowns[at]];
        }
        return total;
    }
}
