package dev.domar.gateway.identity;

import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import com.google.rpc.Code;
import dev.domar.client.Statuses;
import io.grpc.StatusRuntimeException;
import org.jspecify.annotations.Nullable;

/** Keeps the pages in a user's browser away from a gateway that asks for no credential. */
public final class BrowserGuard {
    private BrowserGuard() {}

    /**
     * Refuses a request that a page made. Browsers mark those with {@code Origin} or {@code Sec-Fetch-Site}, which a
     * page cannot remove. Only an address that the user typed is marked {@code none}.
     */
    public static void checkMarks(@Nullable String origin, @Nullable String fetchSite) {
        if (origin != null || (fetchSite != null && !fetchSite.equals("none"))) {
            throw refusal("A web page cannot call a gateway that has no authentication. Call it from a program.");
        }
    }

    /** Refuses a name that a page could have pointed at this machine, to make the gateway its own origin. */
    public static void checkLoopbackHost(@Nullable String host) {
        if (host == null || !isLoopback(host)) {
            throw refusal("This gateway has no authentication, so it answers only as localhost or 127.0.0.1.");
        }
    }

    /** Judges HOST or HOST:PORT by its text alone, with no look-up. */
    public static boolean isLoopback(String address) {
        try {
            String host = HostAndPort.fromString(address).getHost();
            return host.equalsIgnoreCase("localhost")
                    || (InetAddresses.isInetAddress(host)
                            && InetAddresses.forString(host).isLoopbackAddress());
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    private static StatusRuntimeException refusal(String message) {
        return Statuses.of(Code.PERMISSION_DENIED, "BROWSER_REFUSED", message);
    }
}
