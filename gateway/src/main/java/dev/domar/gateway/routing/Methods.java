package dev.domar.gateway.routing;

import com.google.protobuf.Message;
import dev.domar.numerics.errors.InputException;
import dev.domar.proto.production.v1.ProductionServiceGrpc;
import dev.domar.tables.Names;
import io.grpc.MethodDescriptor;
import io.grpc.ServiceDescriptor;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Every analysis of every service, as the generated descriptors list them. */
public final class Methods {
    public static final List<MethodDescriptor<? extends Message, ? extends Message>> ALL = of(
            ProductionServiceGrpc.getServiceDescriptor(),
            dev.domar.proto.markup.v1.MarkupServiceGrpc.getServiceDescriptor(),
            dev.domar.proto.trade.v1.TradeServiceGrpc.getServiceDescriptor(),
            dev.domar.proto.dynamics.v1.DynamicsServiceGrpc.getServiceDescriptor());

    private Methods() {}

    public static MethodDescriptor<? extends Message, ? extends Message> named(String name) {
        for (MethodDescriptor<? extends Message, ? extends Message> method : ALL) {
            if (method.getFullMethodName().equals(name)) {
                return method;
            }
        }
        List<String> names =
                ALL.stream().map(MethodDescriptor::getFullMethodName).toList();
        throw new InputException(
                "UNKNOWN_METHOD", "method", "There is no method '" + name + "'. " + Names.suggest(name, names));
    }

    /** The empty message of the type that a marshaller handles. */
    public static <M extends Message> M prototype(MethodDescriptor.Marshaller<M> marshaller) {
        return Objects.requireNonNull(((MethodDescriptor.PrototypeMarshaller<M>) marshaller).getMessagePrototype());
    }

    @SuppressWarnings("unchecked") // generated services carry protobuf messages
    private static List<MethodDescriptor<? extends Message, ? extends Message>> of(ServiceDescriptor... services) {
        List<MethodDescriptor<? extends Message, ? extends Message>> methods = new ArrayList<>();
        for (ServiceDescriptor service : services) {
            service.getMethods().forEach(method -> methods.add((MethodDescriptor<Message, Message>) method));
        }
        return List.copyOf(methods);
    }
}
