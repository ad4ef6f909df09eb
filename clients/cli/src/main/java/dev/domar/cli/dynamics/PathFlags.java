package dev.domar.cli.dynamics;

import static dev.domar.cli.core.Flags.ifGiven;

import dev.domar.proto.dynamics.v1.PathOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How much to simulate. */
final class PathFlags {
    @Option(names = "--periods", paramLabel = "N", description = "The periods kept on each path (default: 20000).")
    private @Nullable Long periods;

    @Option(
            names = "--burn-in",
            paramLabel = "N",
            description = "The periods simulated first and dropped (default: 5000).")
    private @Nullable Long burnIn;

    @Option(names = "--paths", paramLabel = "N", description = "Independent paths (default: 1).")
    private @Nullable Integer paths;

    @Option(names = "--seed", paramLabel = "N", description = "The seed (default: 1).")
    private @Nullable Long seed;

    @Option(names = "--fixed-threshold", description = "Do not let the exit threshold follow the wage.")
    private boolean fixedThreshold;

    void addTo(PathOptions.Builder options) {
        ifGiven(periods, options::setPeriods);
        ifGiven(burnIn, options::setBurnIn);
        ifGiven(paths, options::setPaths);
        ifGiven(seed, options::setSeed);
        options.setFixedThreshold(fixedThreshold);
    }
}
