package dev.domar.mesh.support;

import com.google.protobuf.Message;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import io.grpc.stub.ClientCalls;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Calls of any kind, for tests that sweep over methods. */
public final class Calls {
    private Calls() {}

    /** Sends the messages to a method, streaming or not, reads all that comes back, and returns how it ended. */
    @SuppressWarnings("unchecked") // the caller gives the method's own type
    public static Status.Code code(Channel channel, MethodDescriptor<?, ?> method, Message... requests) {
        BlockingClientCall<Message, ?> call = ClientCalls.blockingBidiStreamingCall(
                channel,
                ((MethodDescriptor<Message, ?>) method)
                        .toBuilder()
                                .setType(MethodDescriptor.MethodType.BIDI_STREAMING)
                                .build(),
                CallOptions.DEFAULT);
        try {
            for (Message request : requests) {
                call.write(request);
            }
            call.halfClose();
            while (call.hasNext()) {
                call.read();
            }
            return Status.Code.OK;
        } catch (StatusException e) {
            return e.getStatus().getCode();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    public static Message emptyRequest(MethodDescriptor<?, ?> method) {
        return (Message)
                ((MethodDescriptor.PrototypeMarshaller<?>) method.getRequestMarshaller()).getMessagePrototype();
    }

    public static <T> CompletableFuture<T> inBackground(Supplier<T> call) {
        return CompletableFuture.supplyAsync(call, task -> new Thread(task).start());
    }
}
