package dev.domar.runtime.server;

import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.Descriptors.DescriptorValidationException;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.rpc.ErrorDetailsProto;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.protobuf.ProtoFileDescriptorSupplier;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import io.grpc.reflection.v1.ServerReflectionProto;
import java.util.List;

/** Server reflection, in both of its versions. */
final class Reflection {
    private Reflection() {}

    @SuppressWarnings("deprecation") // Python's client and older tools speak only v1alpha
    static List<ServerServiceDefinition> services() {
        return List.of(
                knowingErrorDetails(ProtoReflectionServiceV1.newInstance().bindService()),
                io.grpc.protobuf.services.ProtoReflectionService.newInstance().bindService());
    }

    /** Reflection serves only the files that some service imports, and grpcurl needs this one to print an error. */
    private static ServerServiceDefinition knowingErrorDetails(ServerServiceDefinition reflection) {
        FileDescriptor schema = importing(ServerReflectionProto.getDescriptor(), ErrorDetailsProto.getDescriptor());
        ProtoFileDescriptorSupplier supplier = () -> schema;
        ServiceDescriptor.Builder descriptor = ServiceDescriptor.newBuilder(
                        reflection.getServiceDescriptor().getName())
                .setSchemaDescriptor(supplier);
        reflection.getServiceDescriptor().getMethods().forEach(descriptor::addMethod);
        ServerServiceDefinition.Builder service = ServerServiceDefinition.builder(descriptor.build());
        reflection.getMethods().forEach(service::addMethod);
        return service.build();
    }

    private static FileDescriptor importing(FileDescriptor... files) {
        FileDescriptorProto.Builder file = FileDescriptorProto.newBuilder().setName("domar/reflection.proto");
        List.of(files).forEach(imported -> file.addDependency(imported.getName()));
        try {
            return FileDescriptor.buildFrom(file.build(), files);
        } catch (DescriptorValidationException e) {
            throw new IllegalStateException(e);
        }
    }
}
