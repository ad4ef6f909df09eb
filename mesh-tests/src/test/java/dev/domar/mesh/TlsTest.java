package dev.domar.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import dev.domar.mesh.support.Calls;
import dev.domar.mesh.support.MeshTest;
import dev.domar.mesh.support.Node;
import io.grpc.ChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.Status.Code;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import org.junit.jupiter.api.Test;

class TlsTest extends MeshTest {
    @Test
    void aServiceAdmitsOnlyCertificatesOfTheMeshAndStillAnswersProbes() {
        for (Node service : mesh.servers()) {
            if (service != mesh.gateway()) {
                assertThat(check(service, mesh.inside().showing(mesh.inside()))).isEqualTo(Code.OK);
                assertThat(check(service, mesh.inside().showing(mesh.outside())))
                        .isNotEqualTo(Code.OK);
                assertThat(check(service, mesh.inside().anonymous())).isNotEqualTo(Code.OK);
                assertThat(check(service, InsecureChannelCredentials.create())).isNotEqualTo(Code.OK);
                assertThat(service.health()).isEqualTo(ServingStatus.SERVING);
            }
        }
    }

    @Test
    void theGatewaySpeaksOnlyTlsWithItsOutsideCertificate() {
        assertThat(check(mesh.gateway(), mesh.outside().anonymous())).isEqualTo(Code.OK);
        assertThat(check(mesh.gateway(), mesh.inside().anonymous())).isNotEqualTo(Code.OK);
        assertThat(check(mesh.gateway(), InsecureChannelCredentials.create())).isNotEqualTo(Code.OK);
    }

    private Code check(Node node, ChannelCredentials credentials) {
        return Calls.code(
                mesh.channel(node, credentials), HealthGrpc.getCheckMethod(), HealthCheckRequest.getDefaultInstance());
    }
}
