package dev.domar.cli.connection;

import dev.domar.runtime.server.LocalServices;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command runs, and how it proves who is asking. Each flag has a variable that it overrides. */
public final class ServerFlags {
    private static final String LOCAL_GATEWAY = "127.0.0.1:50051";

    @Option(
            names = "--server",
            paramLabel = "HOST:PORT",
            description = "Use this server (DOMAR_SERVER). An API key or JWT goes in DOMAR_TOKEN.")
    private @Nullable String server;

    @Option(names = "--token-file", paramLabel = "FILE", description = "A file with the key or JWT (DOMAR_TOKEN_FILE).")
    private @Nullable String tokenFile;

    @Option(names = "--tls", description = "Connect with TLS (DOMAR_SERVER_TLS=true).")
    private boolean tls;

    @Option(
            names = "--tls-ca",
            paramLabel = "FILE",
            description = "Use TLS, and trust this authority (DOMAR_SERVER_CA).")
    private @Nullable String authority;

    @Option(
            names = "--tls-certificate",
            paramLabel = "FILE",
            description = "The certificate for mutual TLS (DOMAR_CLIENT_CERTIFICATE).")
    private @Nullable String certificate;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "Its private key (DOMAR_CLIENT_KEY).")
    private @Nullable String key;

    @Option(
            names = "--plaintext",
            description = "Send the credential to another machine without TLS (DOMAR_SERVER_PLAINTEXT=true).")
    private boolean plaintext;

    /** The server, if one is named; otherwise this process. */
    public Analyst analyst() {
        return isRemote() ? new RemoteAnalyst(connect()) : Analyst.local();
    }

    /** To the server, if one is named; otherwise to services in this process. */
    public Connection connect() {
        Optional<String> address = given(server, "DOMAR_SERVER");
        if (address.isPresent()) {
            return remote(address.get()).connect();
        }
        LocalServices services = AllServices.start();
        return new Connection(services.channel(), services::close);
    }

    /** To the gateway, which by default is the one that {@code domar serve} starts. */
    public Connection connectToGateway() {
        return remote(given(server, "DOMAR_SERVER").orElse(LOCAL_GATEWAY)).connect();
    }

    /** Whether {@link #connect} leaves this process. */
    public boolean isRemote() {
        return given(server, "DOMAR_SERVER").isPresent();
    }

    public boolean namesServer() {
        return server != null;
    }

    private Remote remote(String address) {
        return new Remote(
                address,
                tls || Boolean.parseBoolean(System.getenv("DOMAR_SERVER_TLS")),
                plaintext || Boolean.parseBoolean(System.getenv("DOMAR_SERVER_PLAINTEXT")),
                given(authority, "DOMAR_SERVER_CA"),
                given(certificate, "DOMAR_CLIENT_CERTIFICATE"),
                given(key, "DOMAR_CLIENT_KEY"),
                new Credential(given(tokenFile, "DOMAR_TOKEN_FILE"), given(null, "DOMAR_TOKEN")));
    }

    /** The keys and certificates that a connection reads. */
    public List<String> files() {
        return Stream.of(
                        given(tokenFile, "DOMAR_TOKEN_FILE"),
                        given(authority, "DOMAR_SERVER_CA"),
                        given(certificate, "DOMAR_CLIENT_CERTIFICATE"),
                        given(key, "DOMAR_CLIENT_KEY"))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<String> given(@Nullable String flag, String variable) {
        return Optional.ofNullable(flag == null ? System.getenv(variable) : flag)
                .filter(value -> !value.isBlank());
    }
}
