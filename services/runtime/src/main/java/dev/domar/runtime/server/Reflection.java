package dev.domar.runtime.server;

import io.grpc.ServerServiceDefinition;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import java.util.List;

/** Server reflection, in both of its versions. */
final class Reflection {
    private Reflection() {}

    @SuppressWarnings("deprecation") // Python's client and older tools speak only v1alpha
    static List<ServerServiceDefinition> services() {
        return List.of(
                ProtoReflectionServiceV1.newInstance().bindService(),
                io.grpc.protobuf.services.ProtoReflectionService.newInstance().bindService());
    }
}
