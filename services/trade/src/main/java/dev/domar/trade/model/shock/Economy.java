package dev.domar.trade.model.shock;

import dev.domar.trade.model.world.Geography;
import java.util.List;

/** The world, with home's sectors also firm by firm. */
record Economy(World world, int home, List<HomeSector> sectors, Elasticities parameters) {
    Geography geography() {
        return world.geography();
    }

    SectorPrices[] unchangedPrices() {
        return sectors.stream()
                .map(sector -> SectorPrices.unchanged(sector, world, parameters))
                .toArray(SectorPrices[]::new);
    }
}
