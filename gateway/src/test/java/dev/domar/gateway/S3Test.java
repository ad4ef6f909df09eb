package dev.domar.gateway;

import static dev.domar.gateway.Rig.failure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.longrunning.Operation;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a mock on loopback that keeps objects in memory. */
class S3Test {
    final Map<String, byte[]> objects = new ConcurrentHashMap<>();
    final Set<String> signers = ConcurrentHashMap.newKeySet();
    volatile boolean refusing;

    @TempDir
    Path home;

    HttpServer mock;
    String endpoint;

    @BeforeEach
    void start() throws IOException {
        mock = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        mock.createContext("/", this::answer);
        mock.start();
        endpoint = "http://127.0.0.1:" + mock.getAddress().getPort();
    }

    @AfterEach
    void stop() {
        mock.stop(0);
    }

    void answer(HttpExchange exchange) throws IOException {
        String key = exchange.getRequestURI().getPath();
        byte[] body = exchange.getRequestBody().readAllBytes();
        signers.add(exchange.getRequestHeaders().getFirst("Authorization").replaceAll(".*Credential=(\\w+)/.*", "$1"));
        byte[] answer = new byte[0];
        switch (refusing ? "" : exchange.getRequestMethod()) {
            case "PUT" -> objects.put(key, body);
            case "DELETE" -> objects.remove(key);
            case "GET" -> answer = objects.get(key);
            default -> {}
        }
        exchange.sendResponseHeaders(refusing ? 403 : 200, answer.length == 0 ? -1 : answer.length);
        exchange.getResponseBody().write(answer);
        exchange.close();
    }

    @Test
    void datasetsAndJobsLiveInTheBucket() throws IOException {
        Path secret = Files.writeString(home.resolve("secret"), "mock-secret\n");
        try (Rig rig = new Rig(
                home.resolve("gateway"),
                "storage.s3.bucket",
                "firms",
                "storage.s3.prefix",
                "domar",
                "storage.s3.endpoint",
                endpoint,
                "storage.s3.access-key",
                "mock",
                "storage.s3.secret-key-file",
                secret.toString())) {
            Caller caller = rig.anyone();
            caller.upload("panel");
            Operation done = caller.await(caller.submit(
                    EchoService.request(Caller.dataset("panel"), "").setOutput(JobsTest.ROWS), ""));
            assertThat(caller.download(Caller.response(done).getRows().getDataset())
                            .numbers("y", "y"))
                    .containsExactly(1.5, Double.NaN);
            Rig.eventually(() -> objects.size() == 2 && rig.files().isEmpty());
            assertThat(objects.keySet()).allMatch(key -> key.matches("/firms/domar/datasets/[-0-9a-f]+\\.parquet"));
            assertThat(signers).containsExactly("mock");

            refusing = true;
            assertThat(failure(() -> caller.upload("other"))).isEqualTo("UNAVAILABLE STORAGE_UNAVAILABLE");
            caller.names().forEach(caller::delete);
            assertThat(caller.names()).isEmpty();
            assertThat(objects).hasSize(2);

            refusing = false;
            Rig.eventually(objects::isEmpty);
        }
    }

    @Test
    void credentialsAreNeverLookedFor() {
        assertThatThrownBy(() -> new Rig(home, "storage.s3.bucket", "firms", "storage.s3.endpoint", endpoint))
                .hasMessageContaining("DOMAR_STORAGE_S3_ACCESS_KEY");
    }
}
