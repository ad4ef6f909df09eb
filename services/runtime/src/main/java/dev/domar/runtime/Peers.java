package dev.domar.runtime;

import io.grpc.Channel;

/** The way to the other services. */
@FunctionalInterface
public interface Peers {
    /** A channel to the service with the given {@link Service#name}. */
    Channel channel(String service);

    /** The name of the service that offers a method such as {@code domar.production.v1.ProductionService/Estimate}. */
    static String serviceOf(String fullMethodName) {
        String[] parts = fullMethodName.split("\\.", 3);
        return parts.length == 3 ? parts[1] : "";
    }
}
