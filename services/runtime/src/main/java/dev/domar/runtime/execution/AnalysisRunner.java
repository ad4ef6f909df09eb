package dev.domar.runtime.execution;

import com.google.protobuf.Message;
import com.google.rpc.Code;
import dev.domar.client.Attachments;
import dev.domar.client.Statuses;
import dev.domar.numerics.errors.DomarException;
import dev.domar.proto.common.v1.AnalysisServiceGrpc;
import dev.domar.runtime.Analysis;
import dev.domar.runtime.Peers;
import dev.domar.runtime.Service;
import io.grpc.Context;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.ServerCalls;
import io.grpc.stub.StreamObserver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;

/** Offers analyses over gRPC, and runs them off the transport's threads. */
public final class AnalysisRunner implements AutoCloseable {
    private final Map<String, Analysis<?, ?>> analyses = new LinkedHashMap<>();
    private final Peers peers;
    private final ExecutorService workers = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "domar-analysis");
        thread.setDaemon(true);
        return thread;
    });

    public AnalysisRunner(List<Service> services, Peers peers) {
        this.peers = peers;
        for (Service service : services) {
            service.analyses()
                    .forEach(analysis -> analyses.put(analysis.method().getFullMethodName(), analysis));
        }
    }

    /** The typed unary services, and the stream that runs any of their methods. */
    public List<ServerServiceDefinition> definitions() {
        List<ServerServiceDefinition> definitions = new ArrayList<>();
        analyses.values().stream()
                .collect(Collectors.groupingBy(
                        analysis -> Objects.requireNonNull(analysis.method().getServiceName())))
                .forEach((name, methods) -> definitions.add(unaryService(name, methods)));
        definitions.add(ServerServiceDefinition.builder(AnalysisServiceGrpc.getServiceDescriptor())
                .addMethod(
                        AnalysisServiceGrpc.getRunMethod(),
                        ServerCalls.asyncBidiStreamingCall(responses -> new RunStream(this, responses)))
                .build());
        return definitions;
    }

    @Override
    public void close() {
        workers.shutdownNow();
    }

    Peers peers() {
        return peers;
    }

    Analysis<?, ?> find(String method) {
        Analysis<?, ?> analysis = analyses.get(method);
        if (analysis == null) {
            throw Statuses.of(
                    Code.UNIMPLEMENTED,
                    "UNKNOWN_METHOD",
                    "This server does not offer '" + method + "'. Call a gateway, or the service that has it.");
        }
        return analysis;
    }

    /** Runs a task that sends the responses, then ends the call with the task's outcome. */
    void execute(StreamObserver<?> responses, Runnable task) {
        workers.execute(Context.current().wrap(() -> {
            try {
                task.run();
                responses.onCompleted();
            } catch (RuntimeException | Error e) {
                responses.onError(toStatus(e));
            }
        }));
    }

    static StatusRuntimeException toStatus(Throwable error) {
        if (error instanceof DomarException known) {
            return Statuses.of(known);
        }
        if (error instanceof StatusRuntimeException status) {
            return status;
        }
        if (error instanceof CancellationException) {
            return Status.CANCELLED.withDescription("Cancelled.").asRuntimeException();
        }
        if (error instanceof OutOfMemoryError) {
            return Statuses.of(
                    Code.RESOURCE_EXHAUSTED,
                    "OUT_OF_MEMORY",
                    "Java ran out of memory. Ask for less, or give it more, as in DOMAR_JAVA_OPTS=-Xmx16g.");
        }
        // The exception's message could hold data, so only its type and place are logged.
        LoggerFactory.getLogger(AnalysisRunner.class)
                .error("{} at {}", error.getClass().getName(), Arrays.toString(error.getStackTrace()));
        return Statuses.of(
                Code.INTERNAL, "INTERNAL", "Domar failed through a fault of its own. Please report it, with the log.");
    }

    private ServerServiceDefinition unaryService(String name, List<Analysis<?, ?>> methods) {
        ServiceDescriptor.Builder descriptor = ServiceDescriptor.newBuilder(name)
                .setSchemaDescriptor(methods.get(0).method().getSchemaDescriptor());
        methods.forEach(analysis -> descriptor.addMethod(analysis.method()));
        ServerServiceDefinition.Builder service = ServerServiceDefinition.builder(descriptor.build());
        methods.forEach(analysis -> addUnary(service, analysis));
        return service.build();
    }

    private <Q extends Message, R extends Message> void addUnary(
            ServerServiceDefinition.Builder service, Analysis<Q, R> analysis) {
        service.addMethod(analysis.method(), ServerCalls.asyncUnaryCall((request, responses) -> {
            // With a handler in place, gRPC drops a response to a cancelled call instead of throwing.
            ((ServerCallStreamObserver<R>) responses).setOnCancelHandler(() -> {});
            CallWork work = new CallWork(Context.current(), progress -> {}, Sharding.WHOLE);
            RunningCall call = new RunningCall(request, new Attachments(), null, work, peers);
            execute(responses, () -> responses.onNext(analysis.body().apply(request, call)));
        }));
    }
}
