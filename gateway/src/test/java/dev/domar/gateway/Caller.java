package dev.domar.gateway;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.longrunning.CancelOperationRequest;
import com.google.longrunning.DeleteOperationRequest;
import com.google.longrunning.GetOperationRequest;
import com.google.longrunning.Operation;
import com.google.longrunning.OperationsGrpc;
import com.google.longrunning.WaitOperationRequest;
import com.google.protobuf.Any;
import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import dev.domar.client.Attachments;
import dev.domar.client.TableCodec;
import dev.domar.gateway.identity.Authenticator;
import dev.domar.proto.common.v1.TableSource;
import dev.domar.proto.gateway.v1.Dataset;
import dev.domar.proto.gateway.v1.DatasetServiceGrpc;
import dev.domar.proto.gateway.v1.DeleteDatasetRequest;
import dev.domar.proto.gateway.v1.DownloadDatasetRequest;
import dev.domar.proto.gateway.v1.GetDatasetRequest;
import dev.domar.proto.gateway.v1.JobMetadata;
import dev.domar.proto.gateway.v1.JobServiceGrpc;
import dev.domar.proto.gateway.v1.ListDatasetsRequest;
import dev.domar.proto.gateway.v1.SubmitJobRequest;
import dev.domar.proto.gateway.v1.UploadDatasetRequest;
import dev.domar.proto.gateway.v1.UploadStart;
import dev.domar.proto.production.v1.EstimateRequest;
import dev.domar.proto.production.v1.EstimateResponse;
import dev.domar.proto.production.v1.ProductionServiceGrpc;
import dev.domar.tables.NumberColumn;
import dev.domar.tables.Table;
import io.grpc.Channel;
import io.grpc.ClientInterceptors;
import io.grpc.Metadata;
import io.grpc.StatusException;
import io.grpc.stub.MetadataUtils;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;

/** One tenant's calls, by gRPC and by HTTP. */
final class Caller {
    static final String CSV = "firm,y\nacme,1.5\nbolt,\n";
    static final String ESTIMATE = ProductionServiceGrpc.getEstimateMethod().getFullMethodName();

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final Channel channel;
    final DatasetServiceGrpc.DatasetServiceBlockingStub datasets;
    final OperationsGrpc.OperationsBlockingStub operations;
    final JobServiceGrpc.JobServiceBlockingStub jobs;
    final ProductionServiceGrpc.ProductionServiceBlockingStub production;
    private final int httpPort;
    private final String credential;

    Caller(Channel bare, int httpPort, String credential) {
        Metadata headers = new Metadata();
        if (!credential.isEmpty()) {
            headers.put(Authenticator.AUTHORIZATION, "Bearer " + credential);
        }
        this.channel = ClientInterceptors.intercept(bare, MetadataUtils.newAttachHeadersInterceptor(headers));
        this.datasets = DatasetServiceGrpc.newBlockingStub(channel);
        this.operations = OperationsGrpc.newBlockingStub(channel);
        this.jobs = JobServiceGrpc.newBlockingStub(channel);
        this.production = ProductionServiceGrpc.newBlockingStub(channel);
        this.httpPort = httpPort;
        this.credential = credential;
    }

    static TableSource dataset(String name) {
        return TableSource.newBuilder().setDataset(name).build();
    }

    static TableSource inline() {
        Table table = Table.of("small", new NumberColumn("y", new double[] {1, 2, 3}));
        return TableSource.newBuilder().setInline(TableCodec.encode(table)).build();
    }

    static UploadDatasetRequest start(String name) {
        return UploadDatasetRequest.newBuilder()
                .setStart(UploadStart.newBuilder().setName(name))
                .build();
    }

    static UploadDatasetRequest content(String text) {
        return UploadDatasetRequest.newBuilder()
                .setContent(ByteString.copyFromUtf8(text))
                .build();
    }

    static JobMetadata metadata(Operation job) {
        return unpack(job.getMetadata(), JobMetadata.class);
    }

    static EstimateResponse response(Operation job) {
        return unpack(job.getResponse(), EstimateResponse.class);
    }

    Dataset upload(String name) {
        return upload(List.of(start(name), content(CSV)));
    }

    Dataset upload(String name, Table table) {
        List<UploadDatasetRequest> messages = new ArrayList<>(List.of(start(name)));
        TableCodec.split(
                "",
                table,
                chunk -> messages.add(
                        UploadDatasetRequest.newBuilder().setChunk(chunk).build()));
        return upload(messages);
    }

    Dataset upload(List<UploadDatasetRequest> messages) {
        var call = DatasetServiceGrpc.newBlockingV2Stub(channel).uploadDataset();
        try {
            for (UploadDatasetRequest message : messages) {
                call.write(message);
            }
            call.halfClose();
            return call.read().getDataset();
        } catch (StatusException e) {
            throw e.getStatus().asRuntimeException(e.getTrailers());
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    Table download(String name) {
        Attachments received = new Attachments();
        datasets.downloadDataset(
                        DownloadDatasetRequest.newBuilder().setName(name).build())
                .forEachRemaining(message -> {
                    if (message.hasChunk()) {
                        received.receive(message.getChunk());
                    }
                });
        return received.table(TableSource.newBuilder().setAttachment(name).build(), "name");
    }

    Dataset describe(String name) {
        return datasets.getDataset(GetDatasetRequest.newBuilder().setName(name).build())
                .getDataset();
    }

    void delete(String name) {
        datasets.deleteDataset(DeleteDatasetRequest.newBuilder().setName(name).build());
    }

    List<String> names() {
        return datasets.listDatasets(ListDatasetsRequest.getDefaultInstance()).getDatasetsList().stream()
                .map(Dataset::getName)
                .toList();
    }

    Operation submit(EstimateRequest.Builder request, String key) {
        return jobs.submitJob(SubmitJobRequest.newBuilder()
                .setMethod(ESTIMATE)
                .setRequest(Any.pack(request.build()))
                .setIdempotencyKey(key)
                .build());
    }

    Operation get(Operation job) {
        return operations.getOperation(
                GetOperationRequest.newBuilder().setName(job.getName()).build());
    }

    Operation await(Operation job) {
        return operations.waitOperation(
                WaitOperationRequest.newBuilder().setName(job.getName()).build());
    }

    void cancel(Operation job) {
        operations.cancelOperation(
                CancelOperationRequest.newBuilder().setName(job.getName()).build());
    }

    void forget(Operation job) {
        operations.deleteOperation(
                DeleteOperationRequest.newBuilder().setName(job.getName()).build());
    }

    HttpResponse<String> http(String verb, String path, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + httpPort + path))
                .method(verb, HttpRequest.BodyPublishers.ofString(body));
        if (!credential.isEmpty()) {
            request.header("Authorization", "Bearer " + credential);
        }
        if (headers.length > 0) {
            request.headers(headers);
        }
        try {
            return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    JsonObject json(String verb, String path, String body) {
        return JsonParser.parseString(http(verb, path, body).body()).getAsJsonObject();
    }

    private static <T extends Message> T unpack(Any packed, Class<T> type) {
        try {
            return packed.unpack(type);
        } catch (InvalidProtocolBufferException e) {
            throw new AssertionError(e);
        }
    }
}
