package dev.domar.gateway.http;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.domar.client.Statuses;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import java.util.HashMap;
import java.util.Map;

/** A gRPC error over HTTP, in the form of Google's API guidelines (AIP-193). */
final class WebErrors {
    private WebErrors() {}

    static void send(WebCall call, StatusRuntimeException error) {
        if (call.begun()) {
            call.abort();
            return;
        }
        Status.Code code = error.getStatus().getCode();
        Map<String, String> headers = new HashMap<>();
        Statuses.retryDelay(error)
                .ifPresent(delay -> headers.put("retry-after", Long.toString((delay.toMillis() + 999) / 1000)));
        if (code == Status.Code.UNAUTHENTICATED) {
            headers.put("www-authenticate", "Bearer");
        }
        call.respond(httpStatus(code), Json.TYPE, body(error, httpStatus(code)), headers);
    }

    static String body(StatusRuntimeException error, int httpStatus) {
        JsonObject status = JsonParser.parseString(
                        Json.print(StatusProto.fromStatusAndTrailers(error.getStatus(), error.getTrailers())))
                .getAsJsonObject();
        status.addProperty("code", httpStatus);
        status.addProperty("status", error.getStatus().getCode().name());
        JsonObject body = new JsonObject();
        body.add("error", status);
        return body + "\n";
    }

    private static int httpStatus(Status.Code code) {
        return switch (code) {
            case INVALID_ARGUMENT, FAILED_PRECONDITION, OUT_OF_RANGE -> 400;
            case UNAUTHENTICATED -> 401;
            case PERMISSION_DENIED -> 403;
            case NOT_FOUND -> 404;
            case ALREADY_EXISTS, ABORTED -> 409;
            case RESOURCE_EXHAUSTED -> 429;
            case CANCELLED -> 499;
            case UNIMPLEMENTED -> 501;
            case UNAVAILABLE -> 503;
            case DEADLINE_EXCEEDED -> 504;
            default -> 500;
        };
    }
}
