package dev.domar.cli.dynamics;

import static dev.domar.cli.core.Flags.ifGiven;

import dev.domar.proto.dynamics.v1.OligopolyOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How an oligopoly's firms are drawn, and the moments to calibrate it to. */
final class DrawFlags {
    @Option(names = "--sectors", paramLabel = "N", description = "The sectors to draw (default: 100).")
    private @Nullable Integer sectors;

    @Option(names = "--firms-per-sector", paramLabel = "N", description = "The firms to draw in each (default: 100).")
    private @Nullable Integer firmsPerSector;

    @Option(
            names = "--sector-tail",
            paramLabel = "X",
            description = "The Pareto exponent of sectors' productivity (default: 0.45).")
    private @Nullable Double sectorTail;

    @Option(
            names = "--firm-tail",
            paramLabel = "X",
            description = "The Pareto exponent of firms' productivity (default: 7.19).")
    private @Nullable Double firmTail;

    @Option(
            names = "--fixed-cost-mean",
            paramLabel = "X",
            description = "The mean fixed cost (default: 54, or that of FILE).")
    private @Nullable Double fixedCostMean;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the draws (default: 1).")
    private @Nullable Long seed;

    @Option(names = "--target-markup", paramLabel = "X", description = "Calibrate --eta to this aggregate markup.")
    private @Nullable Double targetMarkup;

    @Option(
            names = "--target-returns-to-scale",
            paramLabel = "X",
            description = "Calibrate --fixed-cost-mean to these aggregate returns to scale.")
    private @Nullable Double targetReturnsToScale;

    @Option(
            names = "--target-hhi",
            paramLabel = "X",
            description = "Calibrate --firm-tail to this mean HHI, from 0 to 1.")
    private @Nullable Double targetHhi;

    @Option(
            names = "--target-cr10",
            paramLabel = "X",
            description = "Calibrate --sector-tail to this share of the ten largest firms.")
    private @Nullable Double targetCr10;

    @Option(
            names = "--tolerance",
            paramLabel = "X",
            description = "The relative miss that counts as a match (default: 0.001).")
    private @Nullable Double tolerance;

    void addTo(OligopolyOptions.Builder options) {
        ifGiven(sectors, options::setSectors);
        ifGiven(firmsPerSector, options::setFirmsPerSector);
        ifGiven(sectorTail, options::setSectorTail);
        ifGiven(firmTail, options::setFirmTail);
        ifGiven(fixedCostMean, options::setFixedCostMean);
        ifGiven(seed, options::setSeed);
        ifGiven(targetMarkup, options::setTargetMarkup);
        ifGiven(targetReturnsToScale, options::setTargetReturnsToScale);
        ifGiven(targetHhi, options::setTargetHhi);
        ifGiven(targetCr10, options::setTargetCr10);
        ifGiven(tolerance, options::setTolerance);
    }
}
