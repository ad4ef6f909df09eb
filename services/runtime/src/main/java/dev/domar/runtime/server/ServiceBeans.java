package dev.domar.runtime.server;

import io.micronaut.context.annotation.Bean;
import io.micronaut.context.annotation.Factory;
import io.micronaut.context.env.Environment;
import jakarta.inject.Singleton;

/** Makes a service's host from Micronaut's configuration, and drains it when the context closes. */
@Factory
final class ServiceBeans {
    @Singleton
    @Bean(preDestroy = "close")
    Host host(ServiceServer.HostedService hosted, Environment environment) {
        return Host.serving(hosted.service(), Settings.of(environment));
    }
}
