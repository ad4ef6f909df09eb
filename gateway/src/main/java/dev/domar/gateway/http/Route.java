package dev.domar.gateway.http;

import com.google.common.base.CaseFormat;
import com.google.common.base.Splitter;
import com.google.longrunning.OperationsGrpc;
import com.google.protobuf.Message;
import dev.domar.gateway.routing.Methods;
import dev.domar.proto.gateway.v1.DatasetServiceGrpc;
import dev.domar.proto.gateway.v1.JobServiceGrpc;
import io.grpc.MethodDescriptor;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One RPC's place in HTTP. A path's variable is the request's {@code name}; the other fields come from the JSON body of
 * a POST, or else from the query.
 */
record Route(String verb, String path, MethodDescriptor<? extends Message, ? extends Message> method) {
    static final String VARIABLE = "{name}";
    static final Route UPLOAD = new Route("PUT", "/v1/datasets/{name}", DatasetServiceGrpc.getUploadDatasetMethod());
    static final Route DOWNLOAD =
            new Route("GET", "/v1/datasets/{name}:download", DatasetServiceGrpc.getDownloadDatasetMethod());
    static final Route WATCH = new Route("GET", "/v1/operations/{name}:watch", JobServiceGrpc.getWatchJobMethod());

    static final List<Route> ALL = Stream.concat(
                    Methods.ALL.stream().map(Route::analysis),
                    Stream.of(
                            new Route("GET", "/v1/datasets", DatasetServiceGrpc.getListDatasetsMethod()),
                            new Route("GET", "/v1/datasets/{name}", DatasetServiceGrpc.getGetDatasetMethod()),
                            new Route("DELETE", "/v1/datasets/{name}", DatasetServiceGrpc.getDeleteDatasetMethod()),
                            UPLOAD,
                            DOWNLOAD,
                            new Route("POST", "/v1/jobs", JobServiceGrpc.getSubmitJobMethod()),
                            new Route("GET", "/v1/operations", OperationsGrpc.getListOperationsMethod()),
                            new Route("GET", "/v1/operations/{name}", OperationsGrpc.getGetOperationMethod()),
                            new Route("DELETE", "/v1/operations/{name}", OperationsGrpc.getDeleteOperationMethod()),
                            new Route(
                                    "POST", "/v1/operations/{name}:cancel", OperationsGrpc.getCancelOperationMethod()),
                            new Route("POST", "/v1/operations/{name}:wait", OperationsGrpc.getWaitOperationMethod()),
                            WATCH))
            .toList();

    /** What a request's path gives for {@code name}, which is empty on a route without one; absent if it does not fit. */
    Optional<String> match(String requestVerb, String requestPath) {
        int variable = path.indexOf(VARIABLE);
        if (!verb.equals(requestVerb) || variable < 0) {
            return verb.equals(requestVerb) && path.equals(requestPath) ? Optional.of("") : Optional.empty();
        }
        String before = path.substring(0, variable);
        String after = path.substring(variable + VARIABLE.length());
        if (!requestPath.startsWith(before) || !requestPath.substring(variable).endsWith(after)) {
            return Optional.empty();
        }
        String value = requestPath.substring(variable, requestPath.length() - after.length());
        return value.isEmpty() || value.contains(":") || value.contains("/")
                ? Optional.empty()
                : Optional.of(before.endsWith("/operations/") ? "operations/" + value : value);
    }

    boolean hasJsonBody() {
        return verb.equals("POST");
    }

    /** {@code domar.production.v1.ProductionService/EstimateTechnology} is {@code /v1/production/estimate-technology}. */
    private static Route analysis(MethodDescriptor<? extends Message, ? extends Message> method) {
        List<String> parts = Splitter.on('.').splitToList(method.getFullMethodName());
        String name =
                CaseFormat.UPPER_CAMEL.to(CaseFormat.LOWER_HYPHEN, Objects.requireNonNull(method.getBareMethodName()));
        return new Route("POST", "/" + parts.get(2) + "/" + parts.get(1) + "/" + name, method);
    }
}
