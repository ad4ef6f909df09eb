package dev.domar.cli.dynamics;

import static dev.domar.cli.core.Flags.ifGiven;

import dev.domar.cli.core.Inputs;
import dev.domar.proto.common.v1.TableSource;
import dev.domar.proto.dynamics.v1.SeriesOptions;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where to find aggregate growth. */
final class SeriesFlags {
    @Option(
            names = "--aggregate",
            paramLabel = "FILE",
            description = "Aggregate series, one row for each period (default: columns of FILE).")
    private @Nullable String aggregate;

    @Option(
            names = "--aggregate-time",
            paramLabel = "C",
            description = "The aggregate periods (default: named as --time, or else the first column).")
    private String aggregateTime = "";

    @Option(
            names = "--aggregate-offset",
            paramLabel = "N",
            description = "Period t of FILE is aggregate period t + N (default: 0).")
    private @Nullable Integer aggregateOffset;

    @Option(names = "--growth", paramLabel = "C", description = "Aggregate growth, as a fraction.")
    private String growth = "";

    @Option(
            names = "--level",
            paramLabel = "C",
            description = "An aggregate level, such as real GDP, whose log change is the growth.")
    private String level = "";

    @Option(names = "--percent", description = "Growth is in percent.")
    private boolean percent;

    void attach(Inputs inputs, Consumer<TableSource> field) {
        ifGiven(aggregate, name -> field.accept(inputs.table(name)));
    }

    void addTo(SeriesOptions.Builder options) {
        options.setAggregateTime(aggregateTime);
        ifGiven(aggregateOffset, options::setAggregateOffset);
        options.setGrowth(growth);
        options.setLevel(level);
        options.setPercent(percent);
    }
}
