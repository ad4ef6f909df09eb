package dev.domar.cli.trade;

import dev.domar.cli.core.Inputs;
import dev.domar.numerics.errors.InputException;
import dev.domar.proto.common.v1.TableSource;
import dev.domar.tables.Column;
import dev.domar.tables.NumberColumn;
import dev.domar.tables.Table;
import dev.domar.tables.TextColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A tariff scenario: a file of rules, or one rule in flags. */
final class ScenarioFlags {
    @Option(
            names = "--scenario",
            paramLabel = "FILE",
            description = "The change: importer,exporter,sector, and any of add_points,set_percent,trade_cost.")
    private @Nullable String file;

    @Option(
            names = "--add-points",
            paramLabel = "X",
            description = "In place of a file: add X percentage points to tariffs.")
    private @Nullable Double addPoints;

    @Option(names = "--set-percent", paramLabel = "X", description = "In place of a file: set tariffs to X percent.")
    private @Nullable Double setPercent;

    @Option(
            names = "--importer",
            paramLabel = "REGION",
            split = ",",
            description = "Those who levy them (default: all).")
    private List<String> importers = new ArrayList<>();

    @Option(
            names = "--exporter",
            paramLabel = "REGION",
            split = ",",
            description = "Those whose goods bear them (default: all).")
    private List<String> exporters = new ArrayList<>();

    @Option(
            names = "--sector",
            paramLabel = "S",
            split = ",",
            description = "The sectors, or ranges such as c1..c16 (default: all).")
    private List<String> sectors = new ArrayList<>();

    Optional<TableSource> scenario(Inputs inputs) {
        boolean changes = addPoints != null || setPercent != null;
        boolean selects = !importers.isEmpty() || !exporters.isEmpty() || !sectors.isEmpty();
        if (!changes && !selects) {
            return Optional.ofNullable(file).map(inputs::table);
        }
        if (file != null || (addPoints == null) == (setPercent == null)) {
            throw new InputException(
                    "CONFLICTING_OPTIONS",
                    "scenario",
                    "Give either `scenario`, or one of `add_points` and `set_percent` with any of `importer`, `exporter` and `sector`.");
        }
        return Optional.of(inputs.attach(Table.of(
                "the flags",
                cell("importer", importers),
                cell("exporter", exporters),
                cell("sector", sectors),
                cell("add_points", addPoints),
                cell("set_percent", setPercent))));
    }

    private static Column cell(String name, List<String> items) {
        return TextColumn.of(name, List.of(String.join("|", items)));
    }

    private static Column cell(String name, @Nullable Double value) {
        return new NumberColumn(name, new double[] {value == null ? Double.NaN : value});
    }
}
