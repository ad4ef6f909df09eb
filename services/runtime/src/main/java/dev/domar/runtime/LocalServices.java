package dev.domar.runtime;

import dev.domar.client.AnalysisClient;
import dev.domar.runtime.execution.AnalysisRunner;
import io.grpc.Channel;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** Services in this process, behind in-process gRPC: the same code as on a server, with no socket and no framework. */
public final class LocalServices implements AutoCloseable {
    private static final AtomicInteger INSTANCES = new AtomicInteger();

    private final ManagedChannel channel;
    private final AnalysisRunner runner;
    private final Server server;

    private LocalServices(List<Service> services) throws IOException {
        String name = "domar-" + INSTANCES.incrementAndGet();
        ManagedChannel toSelf = InProcessChannelBuilder.forName(name).build();
        channel = toSelf;
        runner = new AnalysisRunner(services, service -> toSelf);
        server = InProcessServerBuilder.forName(name)
                .addServices(runner.definitions())
                .build()
                .start();
    }

    public static LocalServices start(Service... services) {
        try {
            return new LocalServices(List.of(services));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Channel channel() {
        return channel;
    }

    public AnalysisClient client() {
        return new AnalysisClient(channel);
    }

    @Override
    public void close() {
        channel.shutdownNow();
        server.shutdownNow();
        runner.close();
    }
}
