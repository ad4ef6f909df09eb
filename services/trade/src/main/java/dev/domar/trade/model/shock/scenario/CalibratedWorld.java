package dev.domar.trade.model.shock.scenario;

import dev.domar.core.Work;
import dev.domar.numerics.errors.InputException;
import dev.domar.numerics.errors.Warning;
import dev.domar.tables.Table;
import dev.domar.trade.model.shock.equilibrium.Baseline;
import dev.domar.trade.model.shock.harmonise.FirmData;
import dev.domar.trade.model.shock.harmonise.SizeBias;
import dev.domar.trade.model.shock.harmonise.TradeIntensity;
import dev.domar.trade.model.shock.network.Elasticities;
import dev.domar.trade.model.solve.Accuracy;
import dev.domar.trade.model.world.Aggregation;
import dev.domar.trade.model.world.Changes;
import dev.domar.trade.model.world.GroupsFile;
import dev.domar.trade.model.world.WorldAdjustments;
import dev.domar.trade.model.world.WorldTable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that scenarios on the same data share.
 *
 * @param homogeneous the baseline of the table alone, which is {@code baseline} itself if there are no firms
 */
public record CalibratedWorld(
        Baseline baseline,
        Baseline homogeneous,
        SizeBias sizeBias,
        TradeIntensity exports,
        TradeIntensity imports,
        List<Changes.Change> changes,
        List<Warning> warnings) {
    /** The user's tables, and the choices that shape the baseline. */
    public record Source(
            Table table,
            @Nullable Table firms,
            @Nullable Table exports,
            @Nullable Table imports,
            @Nullable Table groups,
            List<String> aggregate,
            List<String> keepLabourShares,
            String home,
            WorldAdjustments adjustments,
            Elasticities parameters,
            Accuracy accuracy) {}

    public static CalibratedWorld of(Source source, Work work) {
        Changes changes = new Changes();
        work.progress("Calibrating", 0, 0);
        WorldTable detailed = WorldTable.read(source.table, changes, work);
        WorldTable table = Aggregation.of(
                        GroupsFile.read(source.groups, detailed.geography()), source.aggregate, changes)
                .apply(detailed);
        int[] exempt = table.geography()
                .sectors()
                .select(source.keepLabourShares, "options.keep_labour_shares", () -> "`keep_labour_shares`");
        int home = table.geography().countries().code(source.home, "options.home", () -> "`home`");
        source.adjustments.apply(table, home, changes);
        Table firmTable = source.firms;
        if (firmTable == null && (source.exports != null || source.imports != null)) {
            throw new InputException(
                    "MISSING_OPTION", "firms", "`exports` and `imports` describe firms. Give `firms` too.");
        }
        FirmData firms = firmTable == null
                ? FirmData.NONE
                : FirmData.read(firmTable, source.exports, source.imports, table.geography(), home, changes, work)
                        .keepingLabourShares(exempt);
        work.progress("Rebalancing", 0, 0);
        Baseline baseline = Baseline.of(table, home, firms, source.parameters, source.accuracy, changes, work);
        Baseline homogeneous = firmTable == null
                ? baseline
                : Baseline.of(table, home, FirmData.NONE, source.parameters, source.accuracy, new Changes(), work);
        return new CalibratedWorld(
                baseline,
                homogeneous,
                SizeBias.of(firms, table.geography()),
                TradeIntensity.ofExports(firms),
                TradeIntensity.ofImports(firms),
                changes.list(),
                changes.warnings());
    }

    public boolean hasFirms() {
        return baseline.producers().firms().size() > 0;
    }
}
