package dev.domar.trade;

import dev.domar.runtime.server.ServiceServer;
import dev.domar.trade.rpc.TradeService;

/** The trade service as a process of its own. */
public final class TradeServer {
    private TradeServer() {}

    public static void main(String[] arguments) {
        ServiceServer.start(new TradeService(), arguments);
    }
}
