package dev.domar.gateway.http;

import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.RequestFilter;
import io.micronaut.http.annotation.ServerFilter;
import io.micronaut.http.server.annotation.PreMatching;
import io.micronaut.http.server.netty.NettyHttpRequest;
import java.util.concurrent.CompletableFuture;

/** Takes every request before Micronaut's router, since the routes come from the contracts and not from controllers. */
@ServerFilter(ServerFilter.MATCH_ALL_PATTERN)
@Requires(beans = WebCalls.class)
final class WebFilter {
    private final WebCalls calls;

    WebFilter(WebCalls calls) {
        this.calls = calls;
    }

    @PreMatching
    @RequestFilter
    CompletableFuture<HttpResponse<?>> answer(HttpRequest<?> request) {
        return calls.accept((NettyHttpRequest<?>) request);
    }
}
