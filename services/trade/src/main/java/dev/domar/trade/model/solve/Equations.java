package dev.domar.trade.model.solve;

/** Equilibrium conditions, written so that x + step(x) is a sensible next guess and step(x) = 0 solves them. */
public interface Equations {
    /**
     * Fills {@code step}, and returns the largest residual of any condition at x; infinity or NaN where x has no
     * economic meaning.
     */
    double evaluate(double[] x, double[] step);
}
