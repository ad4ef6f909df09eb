package dev.domar.runtime.server;

import static dev.domar.runtime.testing.Servers.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micronaut.context.ApplicationContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsTest {
    @Test
    void readsQuantitiesAndLists() {
        Settings settings = settings("a=512Mi", "b=1500ms", "c= x:1 , y:2,", "d=");
        assertThat(settings.bytes("domar.a", 0)).isEqualTo(512L << 20);
        assertThat(settings.duration("domar.b", Duration.ZERO)).isEqualTo(Duration.ofMillis(1500));
        assertThat(settings.list("domar.c")).containsExactly("x:1", "y:2");
        assertThat(settings.integer("domar.d", 7)).isEqualTo(7);
    }

    @Test
    void aBadValueIsNamedButNotQuoted() {
        Settings settings = settings("drain.some-time=hunter2", "huge=999999999999999999Gi");
        assertThatThrownBy(() -> settings.duration("domar.drain.some-time", Duration.ZERO))
                .hasMessageStartingWith("DOMAR_DRAIN_SOME_TIME must be")
                .hasMessageNotContaining("hunter2");
        assertThatThrownBy(() -> settings.bytes("domar.huge", 0)).hasMessageStartingWith("DOMAR_HUGE");
    }

    @Test
    void halfATlsConfigurationIsRefused(@TempDir Path folder) throws Exception {
        Path text = Files.writeString(folder.resolve("text.pem"), "not a certificate");
        assertThatThrownBy(() -> Host.gateway(settings("tls.certificate=" + text), false))
                .hasMessageContaining("must be set together");
        assertThatThrownBy(() -> Host.gateway(settings("tls.certificate=" + text, "tls.key=" + text), false))
                .hasMessageContaining("must be a PEM certificate");
        assertThatThrownBy(() -> Host.gateway(settings("tls.client-ca=" + folder.resolve("absent")), false))
                .hasMessageStartingWith("DOMAR_TLS_CLIENT_CA must be the path");
    }

    @Test
    void argumentsAreSettingsAndNoEnvironmentIsDeduced() {
        try (ApplicationContext context =
                ServiceServer.context("--domar.split-after=3s").build().start()) {
            assertThat(Settings.of(context.getEnvironment()).text("domar.split-after", ""))
                    .isEqualTo("3s");
            // Deduction would find JUnit on the stack, and add "test".
            assertThat(context.getEnvironment().getActiveNames()).isEmpty();
        }
    }
}
