package dev.domar.gateway.store;

import com.google.protobuf.util.Durations;
import com.google.rpc.Code;
import com.google.rpc.RetryInfo;
import dev.domar.client.Statuses;
import io.grpc.StatusRuntimeException;

/** The failures of storage, in words that give away no path on the server. */
public final class StoreErrors {
    private StoreErrors() {}

    public static StatusRuntimeException full() {
        return Statuses.of(
                Code.RESOURCE_EXHAUSTED,
                "STORAGE_FULL",
                "The gateway could not write to its disk, which may be full, and kept nothing."
                        + " Delete datasets, or give it more space.");
    }

    /** Refuses what a later release stored in a format that this one does not know. */
    public static void checkFormat(int found, int known) {
        if (found > known) {
            throw Statuses.of(
                    Code.UNIMPLEMENTED,
                    "NEWER_FORMAT",
                    "This was stored in format " + found + " by a later release. Upgrade the gateway.");
        }
    }

    static StatusRuntimeException unavailable(String reason, String cause) {
        RetryInfo hint =
                RetryInfo.newBuilder().setRetryDelay(Durations.fromSeconds(1)).build();
        return Statuses.of(Code.UNAVAILABLE, reason, cause + " Try again shortly.", hint);
    }

    static StatusRuntimeException damaged(String how) {
        return Statuses.of(
                Code.DATA_LOSS,
                "DAMAGED_DATA",
                "The stored file " + how + ". Restore it from a backup, or delete it and upload it again.");
    }
}
