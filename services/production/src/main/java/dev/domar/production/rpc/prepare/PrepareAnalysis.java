package dev.domar.production.rpc.prepare;

import dev.domar.proto.production.v1.PrepareRequest;
import dev.domar.proto.production.v1.PrepareResponse;
import dev.domar.runtime.Call;
import io.grpc.Status;

/** The Prepare RPC. */
public final class PrepareAnalysis {
    private PrepareAnalysis() {}

    @SuppressWarnings("DoNotCallSuggester")
    public static PrepareResponse run(PrepareRequest request, Call call) {
        throw Status.UNIMPLEMENTED.asRuntimeException();
    }
}
