package dev.domar.production.rpc.technology;

import dev.domar.proto.production.v1.EstimateTechnologyRequest;
import dev.domar.proto.production.v1.EstimateTechnologyResponse;
import dev.domar.runtime.Call;
import io.grpc.Status;

/** The EstimateTechnology RPC. */
public final class TechnologyAnalysis {
    private TechnologyAnalysis() {}

    @SuppressWarnings("DoNotCallSuggester")
    public static EstimateTechnologyResponse run(EstimateTechnologyRequest request, Call call) {
        throw Status.UNIMPLEMENTED.asRuntimeException();
    }
}
