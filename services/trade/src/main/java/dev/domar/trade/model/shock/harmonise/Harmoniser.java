package dev.domar.trade.model.shock.harmonise;

import dev.domar.core.CountingSort;
import dev.domar.core.Work;
import dev.domar.numerics.kernels.ScalarKernels;
import dev.domar.tables.NumberColumn;
import dev.domar.trade.model.shock.firms.FirmBlock;
import dev.domar.trade.model.shock.firms.HomeSector;
import dev.domar.trade.model.shock.network.Basket;
import dev.domar.trade.model.shock.network.CostStructure;
import dev.domar.trade.model.shock.network.World;
import dev.domar.trade.model.world.Changes;
import dev.domar.trade.model.world.Geography;
import dev.domar.trade.model.world.Sums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Fits home's firms to the table, sector by sector: sales first, then labour shares, then import shares. */
public final class Harmoniser {
    private static final String CLIPPED_AS_REPORTED =
            "Firms whose value added was clipped to between 0 and their sales";

    private final World world;
    private final Geography geography;
    private final int home;
    private final FirmData data;
    private final Changes changes;

    public Harmoniser(World world, int home, FirmData data, Changes changes) {
        this.world = world;
        this.geography = world.geography();
        this.home = home;
        this.data = data;
        this.changes = changes;
    }

    /** Home's sectors that sell anything. One without firms is a single producer, numbered after the last firm. */
    public List<HomeSector> sectors(Work work) {
        int[] selling = new int[data.count()];
        Arrays.setAll(selling, firm -> data.sales()[firm] > 0 ? data.sectors()[firm] : -1);
        int[][] members = CountingSort.groups(selling, geography.sectors().size());
        double[] sales = world.sales();
        List<HomeSector> sectors = new ArrayList<>();
        for (int sector = 0; sector < members.length; sector++) {
            work.checkCancelled();
            int producer = geography.producer(home, sector);
            String name = geography.sectors().name(sector);
            if (sales[producer] == 0) {
                changes.add(
                        "Firms left out, as their sector sells nothing in the table",
                        name,
                        members[sector].length,
                        Sums.of(NumberColumn.gather(data.sales(), members[sector])));
            } else if (members[sector].length == 0) {
                changes.add("Sectors without firms, kept as one producer", name, Math.min(1, data.count()), Double.NaN);
                sectors.add(whole(producer));
            } else {
                sectors.add(withFirms(producer, name, members[sector]));
            }
        }
        return sectors;
    }

    private HomeSector whole(int producer) {
        double[] flows = flows(producer);
        int[] markets = new int[flows.length];
        Arrays.setAll(markets, country -> flows[country] > 0 ? flows.length : HomeSector.NO_SALES);
        CostStructure technology = world.technologies()[producer];
        FirmBlock block = new FirmBlock(
                new int[] {data.count() + geography.sector(producer)},
                new double[] {technology.labourShare()},
                new double[] {1},
                new double[] {0},
                FirmBlock.Imports.NONE,
                List.of(new FirmBlock.Outlet(flows.length, new int[] {0}, new double[] {1})));
        Basket inputs = technology.inputs();
        return new HomeSector(
                producer,
                false,
                markets,
                inputs.suppliers(),
                inputs.shares(),
                new double[inputs.shares().length],
                List.of(block));
    }

    private HomeSector withFirms(int producer, String name, int[] firms) {
        SalesHarmoniser markets = new SalesHarmoniser(data, firms, home, flows(producer));
        markets.report(name, changes);
        double[] sales = markets.sales();
        CostStructure technology = world.technologies()[producer];
        double[] labour = labourShares(firms, sales, technology, name);
        double[] spending = new double[firms.length];
        Arrays.setAll(spending, i -> sales[i] * (1 - labour[i]));
        ImportHarmoniser imports = new ImportHarmoniser(data, firms, spending, technology.inputs(), geography, home);
        List<FirmBlock> blocks = new ArrayList<>();
        for (int from = 0; from < firms.length; from += FirmBlock.CAPACITY) {
            int to = Math.min(firms.length, from + FirmBlock.CAPACITY);
            blocks.add(imports.block(from, to, labour, markets.outlets(from, to)));
        }
        imports.report(name, changes);
        return new HomeSector(
                producer,
                true,
                markets.markets(),
                technology.inputs().suppliers(),
                imports.domesticBasket(),
                imports.pooledBasket(),
                blocks);
    }

    private double[] labourShares(int[] firms, double[] sales, CostStructure table, String name) {
        ChangeTally impossible = new ChangeTally();
        double[] shares = new double[firms.length];
        for (int i = 0; i < firms.length; i++) {
            double reported = data.valueAdded()[firms[i]] / data.sales()[firms[i]];
            shares[i] = Math.max(0, Math.min(1, reported));
            impossible.compare(reported, shares[i], data.sales()[firms[i]]);
        }
        double mean = ScalarKernels.INSTANCE.dot(shares, sales, firms.length) / Sums.of(sales);
        // Reported shares of all 0 or all 1 cannot be scaled, and a sector with no suppliers has nothing to buy.
        boolean uniform = mean == 0 || table.inputs().isEmpty();
        boolean exempt = Arrays.binarySearch(data.unscaledSectors(), data.sectors()[firms[0]]) >= 0;
        if (exempt && !table.inputs().isEmpty()) {
            impossible.report(CLIPPED_AS_REPORTED, name, changes);
            changes.add("Firms whose labour shares were kept as reported", name, firms.length, Double.NaN);
            return shares;
        }
        ChangeTally scaled = new ChangeTally();
        ChangeTally clipped = new ChangeTally();
        for (int i = 0; i < firms.length; i++) {
            double share = uniform ? table.labourShare() : shares[i] * table.labourShare() / mean;
            scaled.compare(shares[i], share, sales[i]);
            shares[i] = Math.min(1, share);
            clipped.compare(share, shares[i], sales[i]);
        }
        impossible.report(CLIPPED_AS_REPORTED, name, changes);
        scaled.report("Firms whose labour shares were scaled to the table", name, changes);
        clipped.report("Firms whose scaled labour shares were clipped to 1", name, changes);
        return shares;
    }

    private double[] flows(int producer) {
        return Arrays.stream(world.flows())
                .mapToDouble(purchases -> purchases[producer])
                .toArray();
    }
}
