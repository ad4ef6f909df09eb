package dev.domar.production.rpc.regress;

import dev.domar.proto.production.v1.RegressRequest;
import dev.domar.proto.production.v1.RegressResponse;
import dev.domar.runtime.Call;
import io.grpc.Status;

/** The Regress RPC. */
public final class RegressAnalysis {
    private RegressAnalysis() {}

    @SuppressWarnings("DoNotCallSuggester")
    public static RegressResponse run(RegressRequest request, Call call) {
        throw Status.UNIMPLEMENTED.asRuntimeException();
    }
}
