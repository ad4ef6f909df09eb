package dev.domar.trade.model.shock.harmonise;

import dev.domar.trade.model.world.Geography;
import dev.domar.trade.model.world.Sums;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * How far the trade with each country is concentrated among home's large firms, as reported. Each number is a covariance
 * across firms, of value added over its mean with the firm's intensity of that trade over its sector's.
 *
 * @param imports by origin; an intensity is a share of the spending on inputs
 * @param exports by destination; an intensity is a share of sales
 */
public record SizeBias(double[] imports, double[] exports) {
    public static SizeBias of(FirmData firms, Geography geography) {
        double[] inputs = new double[firms.count()];
        Arrays.setAll(inputs, firms::inputs);
        return new SizeBias(
                covariances(firms, firms.imports(), geography::country, inputs, geography),
                covariances(firms, firms.exports(), IntUnaryOperator.identity(), firms.sales(), geography));
    }

    // Only the firms that trade add to the sum of (size - 1) times intensity, so one pass over the links is enough.
    private static double[] covariances(
            FirmData firms, Links links, IntUnaryOperator country, double[] bases, Geography geography) {
        int sectors = geography.sectors().size();
        int countries = geography.countries().size();
        double meanSize = Sums.of(firms.valueAdded()) / firms.count();
        double[] sectorBases = new double[sectors];
        double[][] traded = new double[sectors][countries];
        double[][] products = new double[sectors][countries];
        for (int firm = 0; firm < firms.count(); firm++) {
            int sector = firms.sectors()[firm];
            double excessSize = firms.valueAdded()[firm] / meanSize - 1;
            sectorBases[sector] += bases[firm];
            for (int link = links.starts()[firm]; link < links.starts()[firm + 1]; link++) {
                int partner = country.applyAsInt(links.partners()[link]);
                traded[sector][partner] += links.values()[link];
                products[sector][partner] += excessSize * links.values()[link] / bases[firm];
            }
        }
        double[] covariances = new double[countries];
        for (int sector = 0; sector < sectors; sector++) {
            for (int partner = 0; partner < countries; partner++) {
                if (traded[sector][partner] > 0) {
                    covariances[partner] +=
                            products[sector][partner] * sectorBases[sector] / traded[sector][partner] / firms.count();
                }
            }
        }
        return covariances;
    }
}
