package dev.domar.runtime.execution;

import dev.domar.proto.common.v1.Convergence;

/** Hears how the solvers in this process fared. */
public interface Verdicts {
    Verdicts IGNORED = new Verdicts() {};

    default void solved(Convergence verdict) {}

    /** An analysis ended without a solution; {@code reason} is the error's stable name. */
    default void unsolved(String reason) {}
}
