package dev.domar.gateway;

import static dev.domar.gateway.Rig.failure;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.hash.Hashing;
import com.google.protobuf.ByteString;
import dev.domar.client.AnalysisClient;
import dev.domar.client.Attachments;
import dev.domar.client.Invocation;
import dev.domar.client.Outcome;
import dev.domar.client.TableCodec;
import dev.domar.proto.common.v1.OutputOptions;
import dev.domar.proto.gateway.v1.Dataset;
import dev.domar.proto.gateway.v1.DatasetColumn;
import dev.domar.proto.gateway.v1.DatasetServiceGrpc;
import dev.domar.proto.gateway.v1.DownloadDatasetRequest;
import dev.domar.proto.gateway.v1.DownloadFormat;
import dev.domar.proto.gateway.v1.ListDatasetsRequest;
import dev.domar.proto.gateway.v1.ListDatasetsResponse;
import dev.domar.proto.gateway.v1.UploadDatasetRequest;
import dev.domar.proto.gateway.v1.UploadStart;
import dev.domar.proto.production.v1.EstimateRequest;
import dev.domar.proto.production.v1.EstimateResponse;
import dev.domar.proto.production.v1.ProductionServiceGrpc;
import dev.domar.tables.NumberColumn;
import dev.domar.tables.Table;
import dev.domar.tables.TextColumn;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatasetsTest {
    @TempDir
    static Path home;

    static Rig rig;
    static Caller caller;

    @BeforeAll
    static void start() {
        rig = new Rig(home);
        caller = rig.anyone();
    }

    @AfterAll
    static void stop() {
        rig.close();
    }

    @AfterEach
    void deletingLeavesNoFile() {
        caller.names().forEach(caller::delete);
        Rig.eventually(() -> rig.files().isEmpty());
    }

    static Table large() {
        double[] values = new Random(1).doubles(600_000).toArray();
        return Table.of("large", new NumberColumn("y", values));
    }

    @Test
    void aTableComesBackExactly() {
        Table table = Table.of(
                "odd",
                new NumberColumn("x y", new double[] {0.1, Double.NaN, -0.0, 1e308, Double.NEGATIVE_INFINITY}),
                TextColumn.of("code", List.of("001", "NA", "", " 1 ", "=Ünï,\"\n")));
        Dataset stored = caller.upload("odd", table);

        assertThat(TableCodec.encode(caller.download("odd"))).isEqualTo(TableCodec.encode(table));
        assertThat(caller.describe("odd")).isEqualTo(stored);
        assertThat(stored.getColumnsList())
                .extracting(DatasetColumn::getMissing)
                .containsExactly(1L, 1L);
    }

    @Test
    void theParquetDownloadMatchesItsChecksum() {
        Dataset stored = caller.upload("large", large());
        List<ByteString> pieces = new ArrayList<>();
        caller.datasets
                .downloadDataset(DownloadDatasetRequest.newBuilder()
                        .setName("large")
                        .setFormat(DownloadFormat.DOWNLOAD_FORMAT_PARQUET)
                        .build())
                .forEachRemaining(message -> pieces.add(message.getContent()));
        byte[] file = ByteString.copyFrom(pieces).toByteArray();

        assertThat(file).startsWith("PAR1".getBytes(StandardCharsets.US_ASCII)).hasSize((int) stored.getSizeBytes());
        assertThat(Hashing.sha256().hashBytes(file).toString()).isEqualTo(stored.getSha256());
    }

    @Test
    void aNameIsTakenUntilItIsDeleted() {
        caller.upload("panel");
        assertThat(failure(() -> caller.upload("panel", large()))).isEqualTo("ALREADY_EXISTS DATASET_EXISTS");
        assertThat(caller.download("panel").rows()).isEqualTo(2);

        caller.delete("panel");
        caller.upload("panel", large());
        assertThat(caller.download("panel").rows()).isEqualTo(600_000);
    }

    @Test
    void ofRacingUploadsToOneNameOneWins() {
        List<CompletableFuture<String>> racers = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> failure(() -> caller.upload("prize")), task -> new Thread(task).start()))
                .limit(6)
                .toList();
        assertThat(racers.stream().map(CompletableFuture::join))
                .containsOnly("OK", "ALREADY_EXISTS DATASET_EXISTS")
                .containsOnlyOnce("OK");
    }

    @Test
    void pagesCoverEveryDatasetOnce() {
        List.of("c", "a", "e", "b", "d").forEach(caller::upload);
        List<String> seen = new ArrayList<>();
        ListDatasetsRequest.Builder request = ListDatasetsRequest.newBuilder().setPageSize(2);
        do {
            ListDatasetsResponse page = caller.datasets.listDatasets(request.build());
            assertThat(page.getDatasetsCount()).isBetween(1, 2);
            page.getDatasetsList().forEach(dataset -> seen.add(dataset.getName()));
            request.setPageToken(page.getNextPageToken());
        } while (!request.getPageToken().isEmpty());

        assertThat(seen).containsExactly("a", "b", "c", "d", "e");
        assertThat(failure(() ->
                        caller.datasets.listDatasets(request.setPageToken("?").build())))
                .isEqualTo("INVALID_ARGUMENT BAD_PAGE_TOKEN");
    }

    @Test
    void badUploadsAreRefusedByName() {
        UploadDatasetRequest summed = UploadDatasetRequest.newBuilder()
                .setStart(UploadStart.newBuilder().setName("x").setSha256("0".repeat(64)))
                .build();
        assertThat(failure(() -> caller.upload("../x"))).isEqualTo("INVALID_ARGUMENT BAD_DATASET_NAME");
        assertThat(failure(() -> caller.upload(List.of(Caller.start("x"))))).isEqualTo("INVALID_ARGUMENT EMPTY_UPLOAD");
        assertThat(failure(() -> caller.upload(List.of(Caller.content("y\n1")))))
                .isEqualTo("INVALID_ARGUMENT MALFORMED_STREAM");
        assertThat(failure(() -> caller.upload(List.of(summed, Caller.content(Caller.CSV)))))
                .isEqualTo("INVALID_ARGUMENT CHECKSUM_MISMATCH");
        assertThat(caller.names()).isEmpty();
    }

    @Test
    void anInterruptedUploadLeavesNothing() throws Exception {
        var call = DatasetServiceGrpc.newBlockingV2Stub(caller.channel).uploadDataset();
        call.write(Caller.start("half"));
        call.write(Caller.content(Caller.CSV));
        Rig.eventually(() -> !rig.files().isEmpty());
        call.cancel("interrupted", null);

        Rig.eventually(() -> rig.files().isEmpty());
        assertThat(caller.names()).isEmpty();
    }

    @Test
    void aStoreThatCannotBeWrittenKeepsNothing() throws IOException {
        Path folder = home.resolve("datasets");
        Files.deleteIfExists(folder);
        Files.createFile(folder);
        assertThat(failure(() -> caller.upload("panel"))).isEqualTo("RESOURCE_EXHAUSTED STORAGE_FULL");
        assertThat(rig.files()).containsExactly(folder);
        assertThat(caller.names()).isEmpty();

        Files.delete(folder);
        assertThat(caller.upload("panel").getRows()).isEqualTo(2);
    }

    @Test
    void aDamagedFileIsNeverServed() throws IOException {
        caller.upload("panel");
        Path file = rig.files().get(0);
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length / 2] ^= 1;
        Files.write(file, bytes);

        assertThat(failure(() -> caller.download("panel"))).isEqualTo("DATA_LOSS DAMAGED_DATA");
    }

    @Test
    void oneResultFeedsTheNextCall() {
        caller.upload("panel");
        EstimateRequest first = EchoService.request(Caller.dataset("panel"), "")
                .setOutput(OutputOptions.newBuilder().setDataset("tfp"))
                .build();
        assertThat(caller.production.estimate(first).getRows()).isEqualTo(Caller.dataset("tfp"));

        EstimateResponse second = caller.production.estimate(EchoService.request(Caller.dataset("tfp"), "")
                .setOutput(OutputOptions.newBuilder().setRows(true))
                .build());
        assertThat(second.getRun().getSamples(0).getName()).isEqualTo("tfp");
        assertThat(second.getRows().getInline().getColumns(0).getTexts().getDictionaryList())
                .containsExactly("acme", "bolt");

        int started = rig.service.started.get();
        assertThat(failure(() -> caller.production.estimate(first))).isEqualTo("ALREADY_EXISTS DATASET_EXISTS");
        assertThat(rig.service.started).hasValue(started);
    }

    @Test
    void largeRowsAreStoredOnAUnaryCallAndStreamedOnRun() {
        caller.upload("large", large());
        EstimateRequest request = EchoService.request(Caller.dataset("large"), "")
                .setOutput(OutputOptions.newBuilder().setRows(true))
                .build();

        Outcome<EstimateResponse> streamed = new AnalysisClient(caller.channel)
                .run(new Invocation<>(ProductionServiceGrpc.getEstimateMethod(), request, new Attachments()));
        assertThat(streamed.table(streamed.response().getRows()).numbers("y", "y"))
                .isEqualTo(large().numbers("y", "y"));
        assertThat(caller.names()).containsExactly("large");

        Dataset stored =
                caller.describe(caller.production.estimate(request).getRows().getDataset());
        assertThat(stored.getRows()).isEqualTo(600_000);
        assertThat(stored.hasExpireTime()).isTrue();
    }
}
