package dev.domar.runtime.mesh;

import static dev.domar.runtime.testing.Waiting.until;
import static org.assertj.core.api.Assertions.assertThat;

import dev.domar.runtime.testing.Servers;
import dev.domar.runtime.testing.Toy;
import io.grpc.ManagedChannel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ReplicaPoolTest {
    @RegisterExtension
    final Servers servers = new Servers();

    private List<String> answer = List.of();

    // The addresses are only names for channels, which all lead to one server of this test's.
    @Test
    void followsTheAddressesOfANameAndOutlastsAFailedLookup() {
        int port = servers.serve(Toy.bootstrap()).port();
        Map<String, ManagedChannel> opened = new HashMap<>();
        try (ReplicaPool pool = new ReplicaPool(
                List.of(InetSocketAddress.createUnresolved("production.test", port)),
                this::lookUp,
                address -> opened.computeIfAbsent(address.getAddress().getHostAddress(), key -> servers.channel(port)),
                Duration.ZERO)) {
            pool.refresh();
            assertThat(pool.inTurn()).isEmpty();

            answer = List.of("127.0.0.1", "127.0.0.2");
            pool.refresh();
            until(() -> pool.healthyCount() == 2);
            assertThat(pool.inTurn().get(0)).isNotSameAs(pool.inTurn().get(0));

            answer = List.of();
            pool.refresh();
            assertThat(pool.healthyCount()).isEqualTo(2);

            answer = List.of("127.0.0.2", "127.0.0.3");
            pool.refresh();
            until(() -> pool.healthyCount() == 2);
            assertThat(pool.inTurn()).containsExactlyInAnyOrder(opened.get("127.0.0.2"), opened.get("127.0.0.3"));
            assertThat(opened.get("127.0.0.1").isShutdown()).isTrue();
        }
    }

    private InetAddress[] lookUp(String host) throws UnknownHostException {
        if (answer.isEmpty()) {
            throw new UnknownHostException(host);
        }
        InetAddress[] addresses = new InetAddress[answer.size()];
        for (int i = 0; i < addresses.length; i++) {
            addresses[i] = InetAddress.getByName(answer.get(i));
        }
        return addresses;
    }
}
