package dev.domar.gateway.http;

import com.google.protobuf.ByteString;
import io.grpc.Context;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.ServerHttpRequest;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One HTTP request and its response, for a thread that blocks. Bodies move only as fast as both ends take them. */
final class WebCall {
    private static final int LARGEST_PIECE = 1 << 16;

    private final ServerHttpRequest<?> request;
    private final Context.CancellableContext context = Context.ROOT.withCancellation();
    private final CompletableFuture<HttpResponse<?>> response = new CompletableFuture<>();
    private final Outflow outflow = new Outflow(context);
    private @Nullable InputStream body;

    WebCall(ServerHttpRequest<?> request) {
        this.request = request;
    }

    ServerHttpRequest<?> request() {
        return request;
    }

    /** Cancelled when the caller hangs up. */
    Context.CancellableContext context() {
        return context;
    }

    CompletableFuture<HttpResponse<?>> response() {
        return response;
    }

    /** The next piece of the body; empty at its end. Throws if the body was cut short. */
    Optional<ByteString> read() {
        if (body == null) {
            body = request.byteBody().toInputStream();
        }
        try {
            byte[] piece = new byte[LARGEST_PIECE];
            int length = body.read(piece);
            return length < 0 ? Optional.empty() : Optional.of(ByteString.copyFrom(piece, 0, length));
        } catch (IOException e) {
            throw new CancellationException();
        }
    }

    void respond(int status, String type, String text, Map<String, String> headers) {
        MutableHttpResponse<Object> head = head(type).status(status, status == 499 ? "Cancelled" : null);
        headers.forEach(head::header);
        response.complete(head.body(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Sends the next piece of a successful response whose length is not known. */
    void stream(String type, ByteString piece) {
        if (!begun()) {
            response.complete(head(type).body(outflow));
        }
        outflow.send(piece.toByteArray());
    }

    void endStream() {
        outflow.end();
    }

    /** Drops the connection, which is how a response that has begun says that it is incomplete. */
    void abort() {
        outflow.abort();
    }

    boolean begun() {
        return response.isDone();
    }

    /** Ends any RPC that is still open, and discards any body that was not read. */
    void release() {
        context.cancel(null);
        try {
            if (body != null) {
                body.close();
            }
        } catch (IOException e) {
            // The connection is gone, and the body with it.
        }
    }

    private static MutableHttpResponse<Object> head(String type) {
        return HttpResponse.ok()
                .header("content-type", type)
                .header("cache-control", "no-store")
                .header("x-content-type-options", "nosniff");
    }
}
