package dev.domar.runtime.server;

import dev.domar.runtime.Service;
import io.micronaut.context.ApplicationContext;
import io.micronaut.runtime.Micronaut;
import java.util.Map;

/** Runs one service as a Micronaut gRPC server of its own, with health and reflection. */
public final class ServiceServer {
    private static final Map<String, Integer> PORTS =
            Map.of("production", 50061, "markup", 50062, "trade", 50063, "dynamics", 50064);

    private ServiceServer() {}

    /** Starts the server; arguments such as {@code --grpc.server.port=9000} are configuration. */
    public static ApplicationContext start(Service service, String... arguments) {
        // Deducing the environment would probe for cloud metadata, and Domar makes no call that it was not told to.
        return Micronaut.build(arguments)
                .banner(false)
                .deduceEnvironment(false)
                .environments("service")
                .singletons(new HostedService(service))
                .properties(Map.of("domar.service", service.name(), "domar.default-port", defaultPort(service.name())))
                .start();
    }

    /** The port on which a service listens unless told otherwise. */
    public static int defaultPort(String service) {
        return PORTS.getOrDefault(service, 0);
    }

    record HostedService(Service service) {}
}
