package dev.domar.cli.dynamics;

import static dev.domar.cli.core.Flags.ifGiven;

import dev.domar.proto.dynamics.v1.EconomyOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The parts of the economy that a calibration would choose. */
final class EconomyFlags {
    @Option(names = "--down", paramLabel = "X", description = "The probability of falling one level (default: 0.6129).")
    private @Nullable Double down;

    @Option(names = "--up", paramLabel = "X", description = "The probability of rising one level (default: 0.387).")
    private @Nullable Double up;

    @Option(
            names = "--grid-step",
            paramLabel = "X",
            description = "The ratio of productivity between levels (default: 1.0874).")
    private @Nullable Double gridStep;

    @Option(
            names = "--entrants",
            paramLabel = "X",
            description = "The potential entrants in each period (default: 4.8581e7).")
    private @Nullable Double entrants;

    @Option(
            names = "--entrant-scale",
            paramLabel = "X",
            description = "The constant in their Pareto distribution (default: 0.9313).")
    private @Nullable Double entrantScale;

    @Option(names = "--no-entry", description = "Have neither entry nor exit, but a fixed number of --firms.")
    private boolean noEntry;

    void addTo(EconomyOptions.Builder options) {
        ifGiven(down, options::setDown);
        ifGiven(up, options::setUp);
        ifGiven(gridStep, options::setGridStep);
        ifGiven(entrants, options::setEntrants);
        ifGiven(entrantScale, options::setEntrantScale);
        options.setNoEntry(noEntry);
    }
}
