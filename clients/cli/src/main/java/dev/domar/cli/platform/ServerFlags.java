package dev.domar.cli.platform;

import dev.domar.runtime.LocalServices;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command runs. */
public final class ServerFlags {
    @Option(names = "--server", paramLabel = "HOST:PORT", description = "Run on this server, not in this process.")
    private @Nullable String server;

    public Connection connect() {
        if (server == null) {
            LocalServices services = AllServices.start();
            return new Connection(services.channel(), services::close);
        }
        ManagedChannel channel = ManagedChannelBuilder.forTarget(server)
                .usePlaintext()
                .maxInboundMessageSize(Integer.MAX_VALUE)
                .build();
        return new Connection(channel, channel::shutdownNow);
    }
}
