package dev.domar.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.longrunning.CancelOperationRequest;
import com.google.longrunning.ListOperationsRequest;
import com.google.longrunning.OperationsGrpc;
import com.google.protobuf.Any;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import dev.domar.client.Attachments;
import dev.domar.client.Invocation;
import dev.domar.mesh.support.Calls;
import dev.domar.mesh.support.Credentials;
import dev.domar.mesh.support.Eventually;
import dev.domar.mesh.support.MeshTest;
import dev.domar.mesh.support.Problems;
import dev.domar.mesh.support.User;
import dev.domar.proto.common.v1.AnalysisServiceGrpc;
import dev.domar.proto.dynamics.v1.DynamicsServiceGrpc;
import dev.domar.proto.gateway.v1.DatasetServiceGrpc;
import dev.domar.proto.gateway.v1.JobServiceGrpc;
import dev.domar.proto.gateway.v1.SubmitJobRequest;
import dev.domar.proto.gateway.v1.UploadJobRequest;
import dev.domar.proto.markup.v1.MarkupServiceGrpc;
import dev.domar.proto.production.v1.EstimateRequest;
import dev.domar.proto.production.v1.ProductionServiceGrpc;
import dev.domar.proto.trade.v1.TradeServiceGrpc;
import io.grpc.MethodDescriptor;
import io.grpc.ServiceDescriptor;
import io.grpc.Status.Code;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TenantsTest extends MeshTest {
    private static final String DATASET = "alphas-firms";
    private static final List<ServiceDescriptor> PLATFORM = List.of(
            DatasetServiceGrpc.getServiceDescriptor(),
            JobServiceGrpc.getServiceDescriptor(),
            OperationsGrpc.getServiceDescriptor());

    @Test
    void anotherTenantsDatasetAndJobDoNotExist() throws Exception {
        User owner = mesh.as(Credentials.ALPHA);
        owner.upload(DATASET, Problems.PANEL);
        String job = owner.submit(Problems.onDataset(DATASET, Problems.ENDLESS), "shared-key");
        try {
            for (String credential : List.of(Credentials.BETA, Credentials.token("beta"))) {
                User stranger = mesh.as(credential);
                cannotNameThem(stranger, job);
                cannotUseTheDataset(stranger);
                cannotReachThemOverHttp(stranger, routes(owner), job);
            }
            User byToken = mesh.as(Credentials.token("alpha"));
            assertThat(byToken.datasets()).contains(DATASET);
            assertThat(byToken.operation(job).getDone()).isFalse();
        } finally {
            OperationsGrpc.newBlockingStub(owner.channel())
                    .cancelOperation(
                            CancelOperationRequest.newBuilder().setName(job).build());
        }
        Eventually.await("the job has stopped", () -> mesh.total("production", "domar_calls_running") == 0);
    }

    @Test
    void aMissingExpiredOrForgedCredentialOpensOnlyHealth() {
        List<Route> routes = routes(mesh.as(Credentials.ALPHA));
        for (String credential : Credentials.invalid()) {
            User nobody = mesh.as(credential);
            for (MethodDescriptor<?, ?> method : everyMethod()) {
                assertThat(Calls.code(nobody.channel(), method, Calls.emptyRequest(method)))
                        .as(method.getFullMethodName())
                        .isEqualTo(Code.UNAUTHENTICATED);
            }
            routes.forEach(route ->
                    assertThat(route.status(nobody, "any")).as(route.toString()).isEqualTo(401));
            assertThat(nobody.http("GET", "/openapi.json", "").statusCode()).isEqualTo(401);

            assertThat(Calls.code(
                            nobody.channel(), HealthGrpc.getCheckMethod(), HealthCheckRequest.getDefaultInstance()))
                    .isEqualTo(Code.OK);
            assertThat(nobody.http("GET", "/healthz", "").statusCode()).isEqualTo(200);
        }
    }

    // Every platform method whose request has a name, so that a new one is covered as soon as it exists.
    private static void cannotNameThem(User stranger, String job) {
        assertThat(stranger.datasets()).isEmpty();
        assertThat(OperationsGrpc.newBlockingStub(stranger.channel())
                        .listOperations(ListOperationsRequest.getDefaultInstance())
                        .getOperationsList())
                .isEmpty();
        for (ServiceDescriptor service : PLATFORM) {
            for (MethodDescriptor<?, ?> method : service.getMethods()) {
                Message empty = Calls.emptyRequest(method);
                FieldDescriptor name = empty.getDescriptorForType().findFieldByName("name");
                if (name != null && !method.getBareMethodName().startsWith("List")) {
                    String value = service.getName().contains("Dataset") ? DATASET : job;
                    assertThat(Calls.code(
                                    stranger.channel(),
                                    method,
                                    empty.toBuilder().setField(name, value).build()))
                            .as(method.getFullMethodName())
                            .isEqualTo(Code.NOT_FOUND);
                }
            }
        }
    }

    private static void cannotUseTheDataset(User stranger) throws Exception {
        EstimateRequest request = Problems.onDataset(DATASET, 0);
        var method = ProductionServiceGrpc.getEstimateMethod();
        SubmitJobRequest job = SubmitJobRequest.newBuilder()
                .setMethod(method.getFullMethodName())
                .setRequest(Any.pack(request))
                .build();
        assertThat(Calls.code(stranger.channel(), method, request)).isEqualTo(Code.NOT_FOUND);
        assertThat(Calls.code(
                        stranger.channel(),
                        JobServiceGrpc.getUploadJobMethod(),
                        UploadJobRequest.newBuilder().setJob(job).build()))
                .isEqualTo(Code.NOT_FOUND);
        assertThatThrownBy(() -> stranger.client().run(new Invocation<>(method, request, new Attachments())))
                .hasMessageStartingWith("NOT_FOUND");
        assertThatThrownBy(() -> stranger.submit(Problems.onDataset(DATASET, Problems.ENDLESS), "shared-key"))
                .hasMessageStartingWith("NOT_FOUND");

        JsonFormat.Printer json = JsonFormat.printer()
                .usingTypeRegistry(JsonFormat.TypeRegistry.newBuilder()
                        .add(EstimateRequest.getDescriptor())
                        .build());
        assertThat(stranger.http("POST", "/v1/production/estimate", json.print(request))
                        .body())
                .contains("NOT_FOUND", DATASET);
        assertThat(stranger.http("POST", "/v1/jobs", json.print(job)).body()).contains("NOT_FOUND", DATASET);
    }

    private static void cannotReachThemOverHttp(User stranger, List<Route> routes, String job) {
        String id = job.substring(job.indexOf('/') + 1);
        List<Route> named = routes.stream()
                .filter(route -> route.path().contains("{") && !route.verb().equals("PUT"))
                .toList();
        assertThat(named).hasSizeGreaterThan(6);
        named.forEach(route -> assertThat(route.status(stranger, route.path().contains("datasets") ? DATASET : id))
                .as(route.toString())
                .isEqualTo(404));
        assertThat(stranger.http("GET", "/v1/datasets", "").body()).doesNotContain(DATASET);
        assertThat(stranger.http("GET", "/v1/operations", "").body()).doesNotContain(id);
    }

    private static List<MethodDescriptor<?, ?>> everyMethod() {
        return Stream.concat(
                        PLATFORM.stream(),
                        Stream.of(
                                AnalysisServiceGrpc.getServiceDescriptor(),
                                ProductionServiceGrpc.getServiceDescriptor(),
                                MarkupServiceGrpc.getServiceDescriptor(),
                                TradeServiceGrpc.getServiceDescriptor(),
                                DynamicsServiceGrpc.getServiceDescriptor(),
                                ServerReflectionGrpc.getServiceDescriptor()))
                .<MethodDescriptor<?, ?>>flatMap(service -> service.getMethods().stream())
                .toList();
    }

    private static List<Route> routes(User user) {
        JsonObject paths = JsonParser.parseString(
                        user.http("GET", "/openapi.json", "").body())
                .getAsJsonObject()
                .getAsJsonObject("paths");
        List<Route> routes = new ArrayList<>();
        for (String path : paths.keySet()) {
            paths.getAsJsonObject(path).keySet().stream()
                    .filter(verb -> path.startsWith("/v1/") && !verb.equals("parameters"))
                    .forEach(verb -> routes.add(new Route(verb.toUpperCase(Locale.ROOT), path)));
        }
        assertThat(routes).hasSizeGreaterThan(15);
        return routes;
    }

    private record Route(String verb, String path) {
        int status(User user, String name) {
            return user.http(verb, path.replace("{name}", name), verb.equals("POST") ? "{}" : "")
                    .statusCode();
        }
    }
}
