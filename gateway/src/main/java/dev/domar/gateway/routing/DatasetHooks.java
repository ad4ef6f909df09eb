package dev.domar.gateway.routing;

import com.google.protobuf.Message;
import dev.domar.client.Invocation;
import dev.domar.client.Outcome;
import dev.domar.gateway.datasets.Datasets;
import dev.domar.gateway.datasets.Results;
import dev.domar.gateway.identity.Tenant;
import dev.domar.runtime.execution.Admission;
import dev.domar.runtime.mesh.TableHooks;
import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import java.util.Map;

/** What the gateway does around a call that it relays: datasets go in as attachments, and results come out as datasets. */
public final class DatasetHooks implements TableHooks, ServerInterceptor {
    // A unary response must fit in one message, so its large tables are stored.
    private static final Context.Key<Boolean> UNARY = Context.keyWithDefault("domar-unary", false);

    private final Datasets datasets;
    private final Results results;

    public DatasetHooks(Datasets datasets, Results results) {
        this.datasets = datasets;
        this.results = results;
    }

    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        boolean unary = call.getMethodDescriptor().getType() == MethodDescriptor.MethodType.UNARY;
        return Contexts.interceptCall(Context.current().withValue(UNARY, unary), call, headers, next);
    }

    @Override
    public <Q extends Message, R extends Message> Invocation<Q, R> before(Invocation<Q, R> invocation) {
        results.checkDestination(Tenant.current(), invocation.request());
        return datasets.resolve(Tenant.current(), invocation, Map.of(), Admission.current()::reserve);
    }

    @Override
    public <Q extends Message, R extends Message> Outcome<R> after(Invocation<Q, R> original, Outcome<R> outcome) {
        return results.keep(Tenant.current(), original.request(), outcome, Boolean.TRUE.equals(UNARY.get()));
    }
}
