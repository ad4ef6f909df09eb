package dev.domar.cli.trade;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** When a solver stops. */
final class SolverFlags {
    @Option(
            names = "--tolerance",
            paramLabel = "X",
            description = "The relative residual that counts as solved (default: 1e-10).")
    @Nullable
    Double tolerance;

    @Option(
            names = "--max-iterations",
            paramLabel = "N",
            description = "The most iterations in one solve (default: 5000).")
    @Nullable
    Integer maxIterations;
}
