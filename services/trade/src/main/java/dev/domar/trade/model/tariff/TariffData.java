package dev.domar.trade.model.tariff;

import dev.domar.tables.Table;
import dev.domar.trade.model.world.Changes;
import dev.domar.trade.model.world.Geography;
import dev.domar.trade.model.world.Sums;
import dev.domar.trade.model.world.WorldTable;
import org.jspecify.annotations.Nullable;

/**
 * An economy as observed, in money.
 *
 * @param trade net of tariffs, by sector, importer and exporter
 * @param tariffs those in force in the data, in the same order
 * @param inputs by buying region-sector, then the sector bought, with tariffs
 * @param valueAdded by region-sector
 * @param finalUse by region-sector, with tariffs
 * @param before the policy of the baseline
 * @param after the new policy that the data give, or {@code before}
 */
public record TariffData(
        Geography geography,
        double[][][] trade,
        double[][][] tariffs,
        double[][] inputs,
        double[] valueAdded,
        double[] finalUse,
        double[] deficits,
        Policy before,
        Policy after) {

    /** From a world table whose values are net of tariffs. The result is an equilibrium at the data's deficits. */
    public static TariffData of(WorldTable table, @Nullable Table tariffTable, Changes changes) {
        Geography geography = table.geography();
        Policy policy = tariffTable == null ? Policy.free(geography) : Scenario.tariffs(tariffTable, geography);
        int producers = geography.producers();
        double[][] flows = table.flows();
        double[] sales = Sums.ofColumns(flows);
        double[][][] trade = Policy.cube(geography, 0);
        double[][] inputs = new double[producers][];
        double[] valueAdded = new double[producers];
        double[] finalUse = new double[producers];
        for (int producer = 0; producer < producers; producer++) {
            int region = geography.country(producer);
            for (int importer = 0; importer < flows.length; importer++) {
                trade[geography.sector(producer)][importer][region] = flows[importer][producer];
            }
            inputs[producer] = withTariffs(table.inputs()[producer], region, policy, geography);
            double spent = Sums.of(inputs[producer]);
            valueAdded[producer] = Math.max(0, sales[producer] - spent);
            if (spent > sales[producer]) {
                changes.add(
                        "Country-sectors whose inputs exceed their sales, given no value added",
                        geography.describe(producer),
                        1,
                        spent - sales[producer]);
            }
        }
        for (int region = 0; region < flows.length; region++) {
            double[] bySector = withTariffs(table.finalUse()[region], region, policy, geography);
            System.arraycopy(bySector, 0, finalUse, geography.producer(region, 0), bySector.length);
        }
        return new TariffData(
                geography, trade, policy.tariffs(), inputs, valueAdded, finalUse, deficits(trade), policy, policy);
    }

    /** Each region's imports less its exports. */
    static double[] deficits(double[][][] trade) {
        double[] deficits = new double[trade[0].length];
        for (double[][] sector : trade) {
            for (int importer = 0; importer < sector.length; importer++) {
                for (int exporter = 0; exporter < sector.length; exporter++) {
                    double flow = importer == exporter ? 0 : sector[importer][exporter];
                    deficits[importer] += flow;
                    deficits[exporter] -= flow;
                }
            }
        }
        return deficits;
    }

    private static double[] withTariffs(double[] purchases, int importer, Policy policy, Geography geography) {
        double[] bySector = new double[geography.sectors().size()];
        for (int supplier = 0; supplier < purchases.length; supplier++) {
            int sector = geography.sector(supplier);
            bySector[sector] +=
                    purchases[supplier] * (1 + policy.tariffs()[sector][importer][geography.country(supplier)]);
        }
        return bySector;
    }
}
