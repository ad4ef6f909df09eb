package dev.domar.runtime.execution;

import com.google.rpc.Code;
import dev.domar.client.Statuses;
import dev.domar.numerics.errors.DomarException;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.concurrent.CancellationException;
import org.slf4j.LoggerFactory;

/** Turns whatever a call threw into the status that its caller sees. */
public final class Errors {
    private Errors() {}

    /** Logs a fault of Domar's own, and tells the caller nothing of it, because its message could hold data. */
    public static StatusRuntimeException toStatus(Throwable error) {
        if (error instanceof DomarException known) {
            return Statuses.of(known);
        }
        if (error instanceof StatusRuntimeException status) {
            return status;
        }
        if (error instanceof CancellationException) {
            return Status.CANCELLED.withDescription("Cancelled.").asRuntimeException();
        }
        if (error instanceof OutOfMemoryError) {
            return Statuses.of(
                    Code.RESOURCE_EXHAUSTED,
                    "OUT_OF_MEMORY",
                    "Java ran out of memory. Ask for less, or give it more, as in DOMAR_JAVA_OPTS=-Xmx16g.");
        }
        LoggerFactory.getLogger(Errors.class).error("internal fault", error);
        return Statuses.of(
                Code.INTERNAL, "INTERNAL", "Domar failed through a fault of its own. Please report it, with the log.");
    }
}
