package dev.domar.gateway.identity;

import io.grpc.Context;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** Whose datasets and jobs a call works on. */
public record Tenant(String name) {
    /** The one tenant of a gateway without authentication. */
    public static final Tenant LOCAL = new Tenant("local");

    static final Context.Key<Tenant> CALLER = Context.key("domar-tenant");

    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._@|:-]{0,127}");

    /** The tenant of the call on this thread. */
    public static Tenant current() {
        return Objects.requireNonNull(CALLER.get(), "The call did not pass the identity check.");
    }

    static Optional<Tenant> named(String name) {
        return NAME.matcher(name).matches() ? Optional.of(new Tenant(name)) : Optional.empty();
    }
}
