package dev.domar.trade.sample;

import dev.domar.numerics.RandomStreams;
import dev.domar.numerics.kernels.ScalarKernels;
import dev.domar.tables.Table;
import dev.domar.trade.model.world.Sums;
import dev.domar.trade.model.world.WorldTable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A small world of invented countries, whose table is consistent: each sector's inputs are a set part of its sales. */
public final class SampleWorld {
    public static final List<String> COUNTRIES = List.of("HOME", "EAST", "NORTH", "SOUTH", "WEST");
    public static final List<String> SECTORS =
            List.of("farming", "metals", "machinery", "vehicles", "retail", "services");

    private static final double[] FINAL_SPENDING = {2e6, 5e6, 1.5e6, 1e6, 8e6};
    private static final double[] FINAL_WEIGHTS = {0.06, 0.02, 0.1, 0.1, 0.2, 0.52};
    private static final double[] INPUT_WEIGHTS = {0.08, 0.2, 0.17, 0.07, 0.13, 0.35};
    private static final double[] INPUT_SHARES = {0.5, 0.65, 0.62, 0.72, 0.42, 0.38};
    private static final double[] OPENNESS = {0.3, 0.5, 0.7, 0.7, 0.01, 0.03};
    private static final int LEONTIEF_ROUNDS = 100;

    private SampleWorld() {}

    public static Table draw(long seed) {
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(RandomStreams.of(seed, 0));
        int sectors = SECTORS.size();
        int producers = COUNTRIES.size() * sectors;
        double[][] finalUse = new double[COUNTRIES.size()][];
        Arrays.setAll(finalUse, country -> basket(country, FINAL_WEIGHTS, FINAL_SPENDING[country], normal));
        double[][] recipes = new double[producers][];
        Arrays.setAll(recipes, buyer -> basket(buyer / sectors, INPUT_WEIGHTS, INPUT_SHARES[buyer % sectors], normal));
        double[] sales = sales(recipes, Sums.ofColumns(finalUse));
        RowsBuilder rows = new RowsBuilder();
        for (int supplier = 0; supplier < producers; supplier++) {
            for (int country = 0; country < COUNTRIES.size(); country++) {
                for (int use = 0; use <= sectors; use++) {
                    int buyer = country * sectors + use;
                    double value =
                            use == sectors ? finalUse[country][supplier] : recipes[buyer][supplier] * sales[buyer];
                    rows.add(Math.rint(value), supplier / sectors, supplier % sectors, country, use);
                }
            }
        }
        return Table.of(
                "world",
                rows.text(0, "origin", COUNTRIES),
                rows.text(1, "sector", SECTORS),
                rows.text(2, "destination", COUNTRIES),
                rows.text(
                        3,
                        "use",
                        Stream.concat(SECTORS.stream(), Stream.of(WorldTable.FINAL))
                                .toList()),
                rows.values());
    }

    private static double[] basket(int country, double[] sectorWeights, double total, ContinuousSampler normal) {
        double[] basket = new double[COUNTRIES.size() * SECTORS.size()];
        for (int supplier = 0; supplier < basket.length; supplier++) {
            int origin = supplier / SECTORS.size();
            int sector = supplier % SECTORS.size();
            double gravity =
                    origin == country ? 1 : OPENNESS[sector] * FINAL_SPENDING[origin] / Sums.of(FINAL_SPENDING);
            basket[supplier] = sectorWeights[sector] * gravity * Math.exp(0.3 * normal.sample());
        }
        return Arrays.stream(Sums.shares(basket)).map(share -> share * total).toArray();
    }

    private static double[] sales(double[][] recipes, double[] finalSales) {
        double[] sales = finalSales;
        for (int round = 0; round < LEONTIEF_ROUNDS; round++) {
            double[] next = finalSales.clone();
            for (int buyer = 0; buyer < sales.length; buyer++) {
                ScalarKernels.INSTANCE.addScaled(sales[buyer], recipes[buyer], next, next.length);
            }
            sales = next;
        }
        return sales;
    }
}
