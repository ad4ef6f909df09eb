package dev.domar.client;

import com.google.protobuf.Any;
import com.google.protobuf.Message;
import dev.domar.proto.common.v1.RunStart;
import io.grpc.MethodDescriptor;

/** One analysis to run: a unary method, its request, and the tables that the request names as attachments. */
public record Invocation<Q extends Message, R extends Message>(
        MethodDescriptor<Q, R> method, Q request, Attachments attachments) {

    /** The same analysis, on copies of its tables. */
    public Invocation<Q, R> onCopies() {
        return new Invocation<>(method, request, attachments.copy());
    }

    public RunStart start() {
        return RunStart.newBuilder()
                .setMethod(method.getFullMethodName())
                .setRequest(Any.pack(request))
                .build();
    }
}
