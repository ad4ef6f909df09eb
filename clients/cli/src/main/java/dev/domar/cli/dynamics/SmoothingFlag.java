package dev.domar.cli.dynamics;

import static dev.domar.cli.core.Flags.ifGiven;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a cycle is told from its trend. */
final class SmoothingFlag {
    @Option(
            names = "--smoothing",
            paramLabel = "X",
            description = "The smoothing of the Hodrick-Prescott filter (default: 6.25).")
    private @Nullable Double smoothing;

    void addTo(Consumer<Double> field) {
        ifGiven(smoothing, field);
    }
}
