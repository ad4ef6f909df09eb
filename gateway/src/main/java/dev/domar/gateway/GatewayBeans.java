package dev.domar.gateway;

import dev.domar.runtime.Service;
import dev.domar.runtime.server.Settings;
import io.micronaut.context.ApplicationContext;
import io.micronaut.context.annotation.Bean;
import io.micronaut.context.annotation.Factory;
import jakarta.inject.Singleton;
import java.util.List;

/** Makes the gateway from Micronaut's configuration, and drains it when the context closes. */
@Factory
final class GatewayBeans {
    /** The services that share the gateway's process. */
    record Hosted(List<Service> services) {}

    @Singleton
    @Bean(preDestroy = "close")
    Gateway gateway(Hosted hosted, ApplicationContext context) {
        return Gateway.start(Settings.of(context), hosted.services().toArray(Service[]::new));
    }
}
