package dev.domar.gateway.http;

import com.google.protobuf.ByteString;
import dev.domar.numerics.errors.InputException;
import dev.domar.proto.gateway.v1.DatasetServiceGrpc;
import dev.domar.proto.gateway.v1.DownloadDatasetRequest;
import dev.domar.proto.gateway.v1.JobServiceGrpc;
import dev.domar.proto.gateway.v1.UploadDatasetRequest;
import dev.domar.proto.gateway.v1.UploadDatasetResponse;
import dev.domar.proto.gateway.v1.UploadStart;
import dev.domar.proto.gateway.v1.WatchJobRequest;
import io.grpc.Channel;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;

/** The routes that stream: a file in, a file out, and a job's changes. */
final class Transfers {
    static final String CSV = "text/csv; charset=utf-8";
    static final String PARQUET = "application/vnd.apache.parquet";
    static final String LINES = "application/x-ndjson";

    private static final Set<String> START_FIELDS = Set.of("name", "file_name", "sha256");

    private Transfers() {}

    /** The body is the file. Parameters that are not fields of the start are its read options. */
    static void upload(WebCall call, Channel channel, Map<String, String> fields) {
        Map<Boolean, Map<String, String>> parts = fields.entrySet().stream()
                .collect(Collectors.partitioningBy(
                        field -> START_FIELDS.contains(field.getKey()),
                        Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
        UploadStart start =
                Transcoder.bind(parts.getOrDefault(true, Map.of()), UploadStart.getDefaultInstance()).toBuilder()
                        .putAllReadOptions(parts.getOrDefault(false, Map.of()))
                        .build();
        BlockingClientCall<UploadDatasetRequest, UploadDatasetResponse> upload =
                DatasetServiceGrpc.newBlockingV2Stub(channel).uploadDataset();
        try {
            boolean open = upload.write(
                    UploadDatasetRequest.newBuilder().setStart(start).build());
            while (open) {
                Optional<ByteString> piece = call.read();
                open = piece.isPresent()
                        && upload.write(UploadDatasetRequest.newBuilder()
                                .setContent(piece.get())
                                .build());
            }
            upload.halfClose();
            UploadDatasetResponse response = upload.read();
            upload.read(); // the call's status
            call.respond(200, Json.TYPE, Json.print(response) + "\n", Map.of());
        } catch (StatusException e) {
            throw e.getStatus().asRuntimeException(e.getTrailers());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    static void download(WebCall call, Channel channel, Map<String, String> fields) {
        Map<String, String> request = new HashMap<>(fields);
        String format = fields.getOrDefault("format", "parquet");
        if (!format.equals("parquet") && !format.equals("csv")) {
            throw new InputException(
                    "UNKNOWN_CHOICE", "format", "`format` cannot be '" + format + "'. Choose parquet or csv.");
        }
        request.put("format", "DOWNLOAD_FORMAT_" + format.toUpperCase(Locale.ROOT));
        DatasetServiceGrpc.newBlockingStub(channel)
                .downloadDataset(Transcoder.bind(request, DownloadDatasetRequest.getDefaultInstance()))
                .forEachRemaining(message -> {
                    if (message.hasContent()) {
                        call.stream(format.equals("csv") ? CSV : PARQUET, message.getContent());
                    }
                });
        call.endStream();
    }

    static void watch(WebCall call, Channel channel, Map<String, String> fields) {
        JobServiceGrpc.newBlockingStub(channel)
                .watchJob(Transcoder.bind(fields, WatchJobRequest.getDefaultInstance()))
                .forEachRemaining(job -> call.stream(LINES, ByteString.copyFromUtf8(Json.print(job) + "\n")));
        call.endStream();
    }
}
