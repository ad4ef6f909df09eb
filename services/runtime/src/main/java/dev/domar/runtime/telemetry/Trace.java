package dev.domar.runtime.telemetry;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ClientInterceptor;
import io.grpc.Context;
import io.grpc.ForwardingClientCall.SimpleForwardingClientCall;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One hop of a W3C trace context.
 *
 * @param parentId the caller's span; empty if the trace began here
 * @param state the caller's {@code tracestate}, passed on unread
 */
public record Trace(String traceId, String spanId, String parentId, String flags, String state) {
    private static final Metadata.Key<String> PARENT = Metadata.Key.of("traceparent", Metadata.ASCII_STRING_MARSHALLER);
    private static final Metadata.Key<String> STATE = Metadata.Key.of("tracestate", Metadata.ASCII_STRING_MARSHALLER);
    private static final Context.Key<Trace> KEY = Context.key("domar-trace");
    // Later versions may add fields; version ff and identifiers of all zeros are invalid.
    private static final Pattern HEADER =
            Pattern.compile("(?!ff)([0-9a-f]{2})-(?!0{32})([0-9a-f]{32})-(?!0{16})([0-9a-f]{16})-([0-9a-f]{2})(-.*)?");
    private static final int LONGEST_STATE = 512;

    public static Optional<Trace> current() {
        return Optional.ofNullable(KEY.get());
    }

    /** A new span under the caller's, or a new trace if the header is absent or invalid. */
    public static Trace continuing(@Nullable String traceparent, @Nullable String tracestate) {
        Matcher header = HEADER.matcher(traceparent == null ? "" : traceparent.strip());
        if (!header.matches() || (header.group(1).equals("00") && header.group(5) != null)) {
            return new Trace(newId() + newId(), newId(), "", "00", "");
        }
        String state = tracestate == null || tracestate.length() > LONGEST_STATE ? "" : tracestate;
        return new Trace(header.group(2), newId(), header.group(3), header.group(4), state);
    }

    static Trace continuing(Metadata headers) {
        Iterable<String> states = headers.getAll(STATE);
        return continuing(headers.get(PARENT), states == null ? null : String.join(",", states));
    }

    /** Puts the current trace on every call of a channel. */
    public static ClientInterceptor propagator() {
        return new Propagator();
    }

    /** The header that makes this span the parent of the next hop. */
    public String traceparent() {
        return "00-" + traceId + "-" + spanId + "-" + flags;
    }

    public Context in(Context context) {
        return context.withValue(KEY, this);
    }

    private static String newId() {
        return HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong() | 1);
    }

    private static final class Propagator implements ClientInterceptor {
        @Override
        public <Q, R> ClientCall<Q, R> interceptCall(MethodDescriptor<Q, R> method, CallOptions options, Channel next) {
            Trace trace = KEY.get();
            if (trace == null) {
                return next.newCall(method, options);
            }
            return new SimpleForwardingClientCall<>(next.newCall(method, options)) {
                @Override
                public void start(Listener<R> listener, Metadata headers) {
                    headers.put(PARENT, trace.traceparent());
                    if (!trace.state().isEmpty()) {
                        headers.put(STATE, trace.state());
                    }
                    super.start(listener, headers);
                }
            };
        }
    }
}
