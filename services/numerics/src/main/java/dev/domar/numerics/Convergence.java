package dev.domar.numerics;

/**
 * The verdict of an iterative solver.
 *
 * @param solver what was solved; a fixed phrase without data, because it labels metrics
 */
public record Convergence(String solver, boolean converged, long iterations, double residual, double tolerance) {
    public static Convergence of(String solver, long iterations, double residual, double tolerance) {
        return new Convergence(solver, residual <= tolerance, iterations, residual, tolerance);
    }
}
