package dev.domar.mesh;

import static dev.domar.mesh.support.Eventually.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import dev.domar.client.AnalysisClient;
import dev.domar.mesh.support.Credentials;
import dev.domar.mesh.support.MeshTest;
import dev.domar.mesh.support.Node;
import dev.domar.mesh.support.Problems;
import dev.domar.mesh.support.User;
import dev.domar.proto.production.v1.EstimateRequest;
import dev.domar.tables.Table;
import dev.domar.tables.TextColumn;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class TelemetryTest extends MeshTest {
    private static final String CALLER = "00f067aa0ba902b7";

    private final String trace = UUID.randomUUID().toString().replace("-", "");
    private final String traceparent = "00-" + trace + "-" + CALLER + "-01";

    @Test
    void aTraceLinksClientGatewayMarkupAndProduction() {
        new AnalysisClient(User.withHeader(mesh.as(Credentials.ALPHA).channel(), "traceparent", traceparent))
                .run(Problems.markups(0));

        JsonObject gateway = tracedCall("gateway");
        JsonObject markup = tracedCall("markup");
        assertThat(gateway.get("parent_id").getAsString()).isEqualTo(CALLER);
        assertThat(markup.get("parent_id")).isEqualTo(gateway.get("span_id"));
        assertThat(tracedCall("production").get("parent_id")).isEqualTo(markup.get("span_id"));
    }

    @Test
    void aTraceFollowsAJobSubmittedOverHttp() throws Exception {
        User user = mesh.as(Credentials.token("traced"));
        user.upload("panel", Problems.PANEL);
        String job = """
                {"method": "domar.production.v1.ProductionService/Estimate",
                 "request": {"@type": "type.googleapis.com/%s", "data": {"dataset": "panel"},
                   "options": {"id": "firm", "time": "year", "output": "y", "free": ["l"], "state": ["k"],
                     "method": "METHOD_OLS"}}}
                """.formatted(EstimateRequest.getDescriptor().getFullName());
        var accepted = user.http("POST", "/v1/jobs", job, "traceparent", traceparent);
        assertThat(accepted.statusCode()).as(accepted.body()).isEqualTo(200);
        assertThat(tracedCall("production").get("code").getAsString()).isEqualTo("OK");
    }

    @Test
    void metricsShowLatencyErrorsQueuesAndSolvers() {
        AnalysisClient client = mesh.as(Credentials.ALPHA).client();
        double solved = mesh.total("production", "domar_solver_iterations_total");
        client.run(Problems.estimate(0));
        assertThatThrownBy(() -> client.run(Problems.estimate(-1))).hasMessageStartingWith("INVALID_ARGUMENT");

        assertThat(mesh.total("production", "domar_solver_iterations_total")).isGreaterThan(solved);
        assertThat(mesh.replicas("production"))
                .anyMatch(node -> node.scrape().contains("domar_solver_unconverged_total{"));
        assertThat(mesh.gateway().metric("domar_rpc_seconds_bucket", "/Estimate\"", "code=\"OK\""))
                .isPositive();
        assertThat(mesh.gateway().metric("domar_rpc_seconds_count", "/Estimate\"", "INVALID_ARGUMENT"))
                .isPositive();
        mesh.servers()
                .forEach(node -> assertThat(node.scrape()).contains("domar_queue_depth{", "jvm_memory_used_bytes{"));
    }

    @Test
    void logsAreJsonAndHoldNoDataOrSecret() {
        String firm = "Confidential-Holdings";
        Table repeated = Problems.PANEL.with(TextColumn.of("name", Collections.nCopies(Problems.PANEL.rows(), firm)));
        String token = Credentials.token("alpha");
        var invocation = Problems.estimate(
                repeated, Problems.options(0).toBuilder().setId("name").build());
        assertThatThrownBy(() -> mesh.as(token).client().run(invocation)).hasMessageContaining(firm);
        assertThat(mesh.as(token)
                        .http("POST", "/v1/production/estimate", "{\"" + firm + "\": 1}")
                        .statusCode())
                .isEqualTo(400);

        for (Node node : mesh.servers()) {
            assertThat(node.events()).isNotEmpty().allMatch(event -> event.has("time") && event.has("level"));
            assertThat(node.log() + node.scrape())
                    .doesNotContain(firm, token, Credentials.ALPHA, Credentials.JWT_SECRET, "password", "PRIVATE KEY");
        }
    }

    private JsonObject tracedCall(String component) {
        await(component + " has logged the trace", () -> !tracedCalls(component).isEmpty());
        return tracedCalls(component).get(0);
    }

    private List<JsonObject> tracedCalls(String component) {
        return mesh.replicas(component).stream()
                .flatMap(node -> node.events().stream())
                .filter(event -> event.has("method")
                        && event.get("trace_id").getAsString().equals(trace))
                .toList();
    }
}
