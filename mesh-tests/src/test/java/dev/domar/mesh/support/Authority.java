package dev.domar.mesh.support;

import io.grpc.ChannelCredentials;
import io.grpc.TlsChannelCredentials;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A certificate authority made for one test run, and one certificate from it for 127.0.0.1. */
public record Authority(Path root, Path certificate, Path key) {
    static Authority create(Path workspace, String name) throws IOException {
        Path folder = Files.createDirectories(workspace.resolve(name));
        String request = "openssl req -x509 -days 2 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256";
        Commands.run(folder, (request + " -keyout ca.key -out ca.crt -subj /CN=" + name).split(" "));
        Commands.run(
                folder,
                (request + " -keyout tls.key -out tls.crt -subj /CN=domar -CA ca.crt -CAkey ca.key"
                                + " -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE")
                        .split(" "));
        return new Authority(folder.resolve("ca.crt"), folder.resolve("tls.crt"), folder.resolve("tls.key"));
    }

    /** Trusts this authority's servers, and shows no certificate. */
    public ChannelCredentials anonymous() {
        try {
            return TlsChannelCredentials.newBuilder()
                    .trustManager(root.toFile())
                    .build();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Trusts this authority's servers, and shows the given one's certificate. */
    public ChannelCredentials showing(Authority issuer) {
        try {
            return TlsChannelCredentials.newBuilder()
                    .trustManager(root.toFile())
                    .keyManager(issuer.certificate.toFile(), issuer.key.toFile())
                    .build();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    SSLContext trusting() throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        try (InputStream in = Files.newInputStream(root)) {
            store.setCertificateEntry(
                    "root", CertificateFactory.getInstance("X.509").generateCertificate(in));
        }
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        return context;
    }
}
