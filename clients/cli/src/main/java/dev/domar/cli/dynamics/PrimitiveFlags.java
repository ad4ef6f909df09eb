package dev.domar.cli.dynamics;

import static dev.domar.cli.core.Flags.ifGiven;

import dev.domar.proto.dynamics.v1.EconomyOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The parts of the economy that a calibration also takes. */
final class PrimitiveFlags {
    @Option(names = "--alpha", paramLabel = "X", description = "The exponent on labour (default: 0.8).")
    private @Nullable Double alpha;

    @Option(
            names = {"--discount", "--beta"},
            paramLabel = "X",
            description = "The discount factor (default: 0.95).")
    private @Nullable Double discount;

    @Option(
            names = "--labour-elasticity",
            paramLabel = "X",
            description = "The elasticity of labour supply (default: 2).")
    private @Nullable Double labourElasticity;

    @Option(names = "--fixed-cost", paramLabel = "X", description = "The cost of operating for a period (default: 1).")
    private @Nullable Double fixedCost;

    @Option(
            names = "--levels-count",
            paramLabel = "N",
            description = "The number of productivity levels (default: 35; chosen in a calibration).")
    private @Nullable Integer levelsCount;

    @Option(
            names = "--entrant-tail",
            paramLabel = "X",
            description = "The tail index of entrants' sizes (default: 1.57).")
    private @Nullable Double entrantTail;

    @Option(
            names = "--firms",
            paramLabel = "X",
            description = "The number of firms without entry, or in a calibration (default: 4.5e6).")
    private @Nullable Double firms;

    void addTo(EconomyOptions.Builder options) {
        ifGiven(alpha, options::setAlpha);
        ifGiven(discount, options::setDiscount);
        ifGiven(labourElasticity, options::setLabourElasticity);
        ifGiven(fixedCost, options::setFixedCost);
        ifGiven(levelsCount, options::setLevelsCount);
        ifGiven(entrantTail, options::setEntrantTail);
        ifGiven(firms, options::setFirms);
    }
}
