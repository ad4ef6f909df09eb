package dev.domar.cli.platform;

import dev.domar.dynamics.rpc.DynamicsService;
import dev.domar.markup.rpc.MarkupService;
import dev.domar.production.rpc.ProductionService;
import dev.domar.runtime.LocalServices;
import dev.domar.trade.rpc.TradeService;

/** Every service, in this process. */
public final class AllServices {
    private AllServices() {}

    public static LocalServices start() {
        return LocalServices.start(
                new ProductionService(), new MarkupService(), new TradeService(), new DynamicsService());
    }
}
