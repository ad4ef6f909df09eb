package dev.domar.gateway.http;

import com.google.rpc.Code;
import dev.domar.client.Statuses;
import dev.domar.runtime.execution.Errors;
import io.grpc.StatusRuntimeException;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.server.exceptions.response.ErrorContext;
import io.micronaut.http.server.exceptions.response.ErrorResponseProcessor;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;

/** Gives the gateway's form to the errors that Micronaut finds before any route, such as a malformed address. */
@Singleton
@Requires(beans = WebCalls.class)
final class TransportErrors implements ErrorResponseProcessor<Object> {
    @Override
    public MutableHttpResponse<Object> processResponse(ErrorContext context, MutableHttpResponse<?> response) {
        StatusRuntimeException error = response.code() < 500
                ? Statuses.of(Code.INVALID_ARGUMENT, "MALFORMED_REQUEST", "This is not a valid HTTP request.")
                : Errors.toStatus(context.getRootCause().orElseGet(IllegalStateException::new));
        Object body = WebErrors.body(error, response.code()).getBytes(StandardCharsets.UTF_8);
        return response.contentType(Json.TYPE).body(body);
    }
}
