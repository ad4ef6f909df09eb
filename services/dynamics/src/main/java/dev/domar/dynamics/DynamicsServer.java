package dev.domar.dynamics;

import dev.domar.dynamics.rpc.DynamicsService;
import dev.domar.runtime.server.ServiceServer;

/** The dynamics service as a process of its own. */
public final class DynamicsServer {
    private DynamicsServer() {}

    public static void main(String[] arguments) {
        ServiceServer.start(new DynamicsService(), arguments);
    }
}
