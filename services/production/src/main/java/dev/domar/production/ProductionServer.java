package dev.domar.production;

import dev.domar.production.rpc.ProductionService;
import dev.domar.runtime.server.ServiceServer;

/** The production service as a process of its own. */
public final class ProductionServer {
    private ProductionServer() {}

    public static void main(String[] arguments) {
        ServiceServer.start(new ProductionService(), arguments);
    }
}
