package dev.domar.trade.model.tariff;

import dev.domar.trade.model.world.Geography;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The change from one equilibrium to another. Changes are growth rates, as fractions. */
public final class TariffOutcome {
    private final Geography geography;
    private final TariffEquilibrium before;
    private final TariffEquilibrium after;
    private final double[] costGrowth;

    /** First-order welfare, or a part of it, over baseline income. */
    public record Welfare(double termsOfTrade, double volumeOfTrade, double efficiency) {
        static final Welfare ZERO = new Welfare(0, 0, 0);

        public double total() {
            return termsOfTrade + volumeOfTrade + efficiency;
        }

        Welfare plus(Welfare other) {
            return new Welfare(
                    termsOfTrade + other.termsOfTrade,
                    volumeOfTrade + other.volumeOfTrade,
                    efficiency + other.efficiency);
        }
    }

    /** One region's changes, with its welfare split by partner and by sector. */
    public record Region(
            String name,
            Welfare welfare,
            double realIncome,
            double realWage,
            double wage,
            double consumerPrices,
            double exports,
            double imports,
            List<Welfare> partners,
            List<Welfare> sectors) {}

    TariffOutcome(Geography geography, TariffEquilibrium before, TariffEquilibrium after) {
        this.geography = geography;
        this.before = before;
        this.after = after;
        costGrowth = new double[geography.producers()];
        Arrays.setAll(costGrowth, producer -> Math.expm1(after.logCosts()[producer] - before.logCosts()[producer]));
    }

    public Geography geography() {
        return geography;
    }

    public TariffEquilibrium before() {
        return before;
    }

    public TariffEquilibrium after() {
        return after;
    }

    public List<Region> regions() {
        return IntStream.range(0, geography.countries().size())
                .mapToObj(this::region)
                .toList();
    }

    /** What a region's trade with one partner in one sector adds to its first-order welfare. */
    public Welfare welfare(int region, int partner, int sector) {
        double imports = before.flows()[sector][region][partner];
        double exports = before.flows()[sector][partner][region];
        double partnerCost = costGrowth[geography.producer(partner, sector)];
        double tariff = before.policy().tariffs()[sector][region][partner];
        double iceberg = after.policy().icebergs()[sector][region][partner]
                / before.policy().icebergs()[sector][region][partner];
        double income = before.incomes()[region];
        return new Welfare(
                (exports * costGrowth[geography.producer(region, sector)] - imports * partnerCost) / income,
                tariff * (after.flows()[sector][region][partner] - imports * (1 + partnerCost)) / income,
                imports * (1 + tariff) * (1 - iceberg) / income);
    }

    private Region region(int region) {
        Welfare[] partners = new Welfare[geography.countries().size()];
        Welfare[] sectors = new Welfare[geography.sectors().size()];
        Arrays.fill(partners, Welfare.ZERO);
        Arrays.fill(sectors, Welfare.ZERO);
        for (int sector = 0; sector < sectors.length; sector++) {
            for (int partner = 0; partner < partners.length; partner++) {
                Welfare part = welfare(region, partner, sector);
                partners[partner] = partners[partner].plus(part);
                sectors[sector] = sectors[sector].plus(part);
            }
        }
        double logWage = after.logWages()[region] - before.logWages()[region];
        double logPrices = after.logConsumerPrices()[region] - before.logConsumerPrices()[region];
        return new Region(
                geography.countries().name(region),
                Arrays.stream(partners).reduce(Welfare.ZERO, Welfare::plus),
                after.incomes()[region] / before.incomes()[region] / Math.exp(logPrices) - 1,
                Math.expm1(logWage - logPrices),
                Math.expm1(logWage),
                Math.expm1(logPrices),
                tradeGrowth(region, true),
                tradeGrowth(region, false),
                List.of(partners),
                List.of(sectors));
    }

    private double tradeGrowth(int region, boolean exports) {
        double old = 0;
        double change = 0;
        for (int sector = 0; sector < geography.sectors().size(); sector++) {
            for (int partner = 0; partner < geography.countries().size(); partner++) {
                if (partner != region) {
                    int importer = exports ? partner : region;
                    int exporter = exports ? region : partner;
                    old += before.flows()[sector][importer][exporter];
                    change += after.flows()[sector][importer][exporter] - before.flows()[sector][importer][exporter];
                }
            }
        }
        return old == 0 ? 0 : change / old;
    }
}
