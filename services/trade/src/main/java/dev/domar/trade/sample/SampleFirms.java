package dev.domar.trade.sample;

import dev.domar.core.Checks;
import dev.domar.core.Limit;
import dev.domar.core.Work;
import dev.domar.numerics.Quantiles;
import dev.domar.numerics.RandomStreams;
import dev.domar.numerics.errors.InputException;
import dev.domar.numerics.kernels.ScalarKernels;
import dev.domar.tables.NumberColumn;
import dev.domar.tables.Table;
import dev.domar.tables.TextColumn;
import dev.domar.trade.model.world.Geography;
import dev.domar.trade.model.world.Sums;
import dev.domar.trade.model.world.WorldTable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Draws firms for one country of a table, with the facts that di Giovanni, Levchenko and Méjean report for France:
 * sizes have a Pareto tail, 15% of firms import, 31% of those in tradable sectors export, and the large ones most.
 */
public final class SampleFirms {
    public static final int FRENCH_FIRMS = 417_657;

    private static final double IMPORTERS = 0.15;
    private static final double EXPORTERS = 0.31;
    private static final double TAIL = 1.1;
    // The noise in the log size by which traders are chosen, which leaves importers with about 60% of value added.
    private static final double TRADING_NOISE = 1.3;
    private static final double TRADABLE_EXPORT_SHARE = 0.1;
    private static final double MOST_IMPORTED = 0.95;

    private final WorldTable table;
    private final Geography geography;
    private final int home;
    private final double[][] flows;
    private final double[] tableSales;
    private final BitSet tradable = new BitSet();
    private final RowsBuilder exports = new RowsBuilder();
    private final RowsBuilder imports = new RowsBuilder();
    private final int[] sectors;
    private final double[] sales;
    private final double[] valueAdded;

    /** The three tables, and the sectors whose goods the firms trade. */
    public record Drawn(Table firms, Table exports, Table imports, List<String> tradable) {}

    private SampleFirms(WorldTable table, int home, int count) {
        this.table = table;
        this.home = home;
        geography = table.geography();
        flows = table.flows();
        tableSales = Sums.ofColumns(flows);
        sectors = new int[count];
        sales = new double[count];
        valueAdded = new double[count];
    }

    /** With no {@code tradable} sectors named, they are those that export a tenth of their sales. */
    public static Drawn draw(WorldTable table, String home, int count, List<String> tradable, long seed, Work work) {
        Limit.FIRMS.check(Checks.atLeast(count, 1, "count"), "`count`");
        work.requireMemory(250L * count, "`count`");
        SampleFirms sample =
                new SampleFirms(table, table.geography().countries().code(home, "home", () -> "`home`"), count);
        sample.chooseTradable(tradable);
        int[] counts = sample.counts(count);
        for (int sector = 0, first = 0; sector < counts.length; first += counts[sector++]) {
            if (counts[sector] > 0) {
                sample.drawSector(sector, first, counts[sector], RandomStreams.of(seed, sector));
            }
        }
        return sample.tables();
    }

    private void chooseTradable(List<String> named) {
        Arrays.stream(geography.sectors().select(named, "tradable", () -> "`tradable`"))
                .forEach(tradable::set);
        for (int sector = 0; named.isEmpty() && sector < geography.sectors().size(); sector++) {
            int producer = geography.producer(home, sector);
            tradable.set(sector, flows[home][producer] < (1 - TRADABLE_EXPORT_SHARE) * tableSales[producer]);
        }
    }

    /** One firm for each sector that has value added, and the rest in proportion to it. */
    private int[] counts(int count) {
        double[] added = new double[geography.sectors().size()];
        Arrays.setAll(
                added,
                sector -> tableSales[geography.producer(home, sector)] * labourShare(geography.producer(home, sector)));
        int active = (int) Arrays.stream(added).filter(value -> value > 0).count();
        if (active == 0) {
            throw new InputException(
                    "EMPTY_SECTOR",
                    "home",
                    "Country " + geography.describeCountry(home) + " has no value added. Choose another `home`.");
        }
        Checks.atLeast(count, active, "count");
        double[] shares = Sums.shares(added);
        int[] counts = new int[added.length];
        double cumulative = 0;
        for (int sector = 0, given = 0; sector < counts.length; sector++) {
            cumulative += shares[sector];
            int extra = (int) Math.round(cumulative * (count - active)) - given;
            given += extra;
            counts[sector] = extra + (added[sector] > 0 ? 1 : 0);
        }
        return counts;
    }

    private void drawSector(int sector, int first, int count, UniformRandomProvider random) {
        int producer = geography.producer(home, sector);
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        // Sizes are the Pareto distribution's quantiles, so that no seed gives one firm a whole sector.
        double[] sizes = IntStream.range(0, count)
                .mapToDouble(rank -> Math.pow(rank + 1 + random.nextDouble(), -1 / TAIL))
                .toArray();
        double[] outlook = Arrays.stream(sizes)
                .map(size -> Math.log(size) + TRADING_NOISE * normal.sample())
                .toArray();
        double[] abroad = new double[flows.length];
        Arrays.setAll(abroad, country -> country != home && tradable.get(sector) ? flows[country][producer] : 0);
        FlowAllocation sold =
                FlowAllocation.draw(traders(outlook, EXPORTERS, normal), intensities(sizes, random), abroad, random);
        double[] firmSales = sold.byFirm(count);
        ScalarKernels.INSTANCE.addScaled(tableSales[producer] - Sums.of(abroad), Sums.shares(sizes), firmSales, count);
        double[] spending = inputSpending(firmSales, 1 - labourShare(producer), normal);
        for (int firm = 0; firm < count; firm++) {
            sectors[first + firm] = sector;
            sales[first + firm] = firmSales[firm];
            valueAdded[first + firm] = firmSales[firm] - spending[firm];
        }
        for (int link = 0; link < sold.values().length; link++) {
            exports.add(sold.values()[link], first + sold.firms()[link], sold.partners()[link]);
        }
        drawImports(producer, first, traders(outlook, IMPORTERS, normal), spending, random);
    }

    private void drawImports(
            int producer, int first, int[] importers, double[] spending, UniformRandomProvider random) {
        double[] wanted = table.inputs()[producer].clone();
        Arrays.setAll(
                wanted,
                supplier -> geography.country(supplier) != home && tradable.get(geography.sector(supplier))
                        ? wanted[supplier]
                        : 0);
        FlowAllocation bought = FlowAllocation.draw(
                Arrays.stream(importers).filter(firm -> spending[firm] > 0).toArray(),
                intensities(spending, random),
                wanted,
                random);
        double[] totals = bought.byFirm(spending.length);
        for (int link = 0; link < bought.values().length; link++) {
            int firm = bought.firms()[link];
            int supplier = bought.partners()[link];
            double value = bought.values()[link] * Math.min(1, MOST_IMPORTED * spending[firm] / totals[firm]);
            imports.add(value, first + firm, geography.country(supplier), geography.sector(supplier));
        }
    }

    /** The given share of the firms: those with the best outlook, give or take. */
    private static int[] traders(double[] outlook, double share, ContinuousSampler normal) {
        double[] scores = Arrays.stream(outlook)
                .map(score -> score + 0.4 * normal.sample())
                .toArray();
        double threshold = Quantiles.of(scores, 1 - share)[0];
        return IntStream.range(0, scores.length)
                .filter(firm -> scores[firm] >= threshold)
                .toArray();
    }

    private static double[] intensities(double[] sizes, UniformRandomProvider random) {
        return Arrays.stream(sizes)
                .map(size -> size * (0.1 + random.nextDouble()))
                .toArray();
    }

    private static double[] inputSpending(double[] sales, double inputShare, ContinuousSampler normal) {
        double spread = 0.5 * inputShare * (1 - inputShare);
        double[] shares = Arrays.stream(sales)
                .map(unused -> inputShare + spread * Math.max(-1.8, Math.min(1.8, normal.sample())))
                .toArray();
        double drift = ScalarKernels.INSTANCE.dot(shares, sales, sales.length) / Sums.of(sales) - inputShare;
        return IntStream.range(0, sales.length)
                .mapToDouble(firm -> sales[firm] * Math.max(0, Math.min(1, shares[firm] - drift)))
                .toArray();
    }

    private double labourShare(int producer) {
        return tableSales[producer] > 0 ? Math.max(0, 1 - Sums.of(table.inputs()[producer]) / tableSales[producer]) : 0;
    }

    private Drawn tables() {
        List<String> names = IntStream.rangeClosed(1, sales.length)
                .mapToObj(firm -> "f" + firm)
                .toList();
        List<String> countries = geography.countries().names();
        List<String> sectorNames = geography.sectors().names();
        return new Drawn(
                Table.of(
                        "firms",
                        new TextColumn(
                                "firm", names, IntStream.range(0, sales.length).toArray()),
                        new TextColumn("sector", sectorNames, sectors),
                        new NumberColumn("sales", sales),
                        new NumberColumn("value_added", valueAdded)),
                Table.of(
                        "exports",
                        exports.text(0, "firm", names),
                        exports.text(1, "destination", countries),
                        exports.values()),
                Table.of(
                        "imports",
                        imports.text(0, "firm", names),
                        imports.text(1, "origin", countries),
                        imports.text(2, "sector", sectorNames),
                        imports.values()),
                tradable.stream().mapToObj(sectorNames::get).toList());
    }
}
