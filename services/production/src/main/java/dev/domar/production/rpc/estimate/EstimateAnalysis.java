package dev.domar.production.rpc.estimate;

import dev.domar.proto.production.v1.EstimateRequest;
import dev.domar.proto.production.v1.EstimateResponse;
import dev.domar.runtime.Call;
import io.grpc.Status;

/** The Estimate RPC. */
public final class EstimateAnalysis {
    private EstimateAnalysis() {}

    @SuppressWarnings("DoNotCallSuggester")
    public static EstimateResponse run(EstimateRequest request, Call call) {
        throw Status.UNIMPLEMENTED.asRuntimeException();
    }
}
