package dev.domar.cli.connection;

import dev.domar.dynamics.rpc.DynamicsService;
import dev.domar.markup.rpc.MarkupService;
import dev.domar.production.rpc.ProductionService;
import dev.domar.runtime.Service;
import dev.domar.runtime.mesh.Dispatcher;
import dev.domar.runtime.server.LocalServices;
import dev.domar.trade.rpc.TradeService;
import java.util.List;

/** Every service, in this process. */
public final class AllServices {
    private AllServices() {}

    public static LocalServices start() {
        return LocalServices.start(list().toArray(Service[]::new));
    }

    /** Only the service that offers a method, so that the others' classes stay unloaded. */
    static Service offering(String method) {
        return switch (Dispatcher.serviceOf(method)) {
            case "production" -> new ProductionService();
            case "markup" -> new MarkupService();
            case "trade" -> new TradeService();
            case "dynamics" -> new DynamicsService();
            default -> throw new IllegalArgumentException("No service offers " + method);
        };
    }

    public static List<Service> list() {
        return List.of(new ProductionService(), new MarkupService(), new TradeService(), new DynamicsService());
    }
}
