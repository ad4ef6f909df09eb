package dev.domar.markup;

import dev.domar.markup.rpc.MarkupService;
import dev.domar.runtime.server.ServiceServer;

/** The markup service as a process of its own. */
public final class MarkupServer {
    private MarkupServer() {}

    public static void main(String[] arguments) {
        ServiceServer.start(new MarkupService(), arguments);
    }
}
