package dev.domar.runtime.server;

import dev.domar.numerics.work.Limit;
import dev.domar.runtime.Peers;
import dev.domar.runtime.execution.AnalysisRunner;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.ServerBuilder;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import io.micronaut.context.annotation.Requires;
import io.micronaut.context.env.Environment;
import io.micronaut.context.event.BeanCreatedEvent;
import io.micronaut.context.event.BeanCreatedEventListener;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Puts the hosted service's analyses on Micronaut's gRPC server. */
@Singleton
@Requires(property = "domar.service")
final class ServiceBeans implements BeanCreatedEventListener<ServerBuilder<?>>, Peers {
    private final Environment environment;
    private final Map<String, ManagedChannel> channels = new ConcurrentHashMap<>();
    private final AnalysisRunner runner;

    ServiceBeans(ServiceServer.HostedService hosted, Environment environment) {
        this.environment = environment;
        this.runner = new AnalysisRunner(List.of(hosted.service()), this);
    }

    @Override
    public ServerBuilder<?> onCreated(BeanCreatedEvent<ServerBuilder<?>> event) {
        ServerBuilder<?> server = event.getBean();
        server.addServices(runner.definitions());
        server.addService(ProtoReflectionServiceV1.newInstance());
        server.maxInboundMessageSize((int) Math.min(Integer.MAX_VALUE, Limit.INLINE_BYTES.value()));
        return server;
    }

    @Override
    public ManagedChannel channel(String service) {
        String target = environment
                .getProperty("domar.services." + service, String.class)
                .orElse("127.0.0.1:" + ServiceServer.defaultPort(service));
        return channels.computeIfAbsent(
                target,
                address -> ManagedChannelBuilder.forTarget(address)
                        .usePlaintext()
                        .maxInboundMessageSize(Integer.MAX_VALUE)
                        .build());
    }

    @PreDestroy
    void close() {
        channels.values().forEach(ManagedChannel::shutdownNow);
        runner.close();
    }
}
