package dev.domar.gateway.datasets;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.protobuf.Message;
import com.google.rpc.Code;
import dev.domar.client.Attachments;
import dev.domar.client.Invocation;
import dev.domar.client.Statuses;
import dev.domar.client.TableSources;
import dev.domar.gateway.identity.Tenant;
import dev.domar.gateway.store.Blobs;
import dev.domar.gateway.store.Spool;
import dev.domar.gateway.store.StoreErrors;
import dev.domar.proto.common.v1.TableSource;
import dev.domar.proto.gateway.v1.Dataset;
import dev.domar.tables.Table;
import dev.domar.tables.files.ReadOptions;
import dev.domar.tables.files.TableFiles;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Moves tables into and out of the store. */
public final class Datasets {
    private final Catalogue catalogue;
    private final Blobs blobs;
    private final Spool spool;

    // By file, so a name that is deleted and used again can never meet an old table. Weights are in KiB.
    private final Cache<String, Table> recent = CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumWeight((Runtime.getRuntime().maxMemory() / 16) >> 10)
            .<String, Table>weigher((key, table) -> (int) (Results.bytes(table) >> 10) + 1)
            .expireAfterAccess(Duration.ofMinutes(5))
            .build();

    public Datasets(Catalogue catalogue, Blobs blobs, Spool spool) {
        this.catalogue = catalogue;
        this.blobs = blobs;
        this.spool = spool;
    }

    public Dataset store(Tenant tenant, String name, Table table) {
        List<StoredDataset> staged = List.of(stage(name, table, null));
        try {
            catalogue.add(tenant, staged);
            return staged.get(0).description();
        } finally {
            discardUnclaimed(staged);
        }
    }

    /** Writes a dataset's file, which nobody can see until the catalogue adds it. */
    StoredDataset stage(String name, Table table, @Nullable Duration lifetime) {
        try (Spool.Scratch scratch = spool.scratch("dataset.parquet")) {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(scratch.path()), 1 << 16)) {
                TableFiles.writeParquet(table, out);
            } catch (IOException | UncheckedIOException e) {
                throw StoreErrors.full();
            }
            return StoredDataset.of(name, table, blobs.write("datasets", scratch.path()), lifetime);
        }
    }

    void discardUnclaimed(List<StoredDataset> staged) {
        staged.forEach(dataset -> blobs.deleteIfLoose(dataset.key()));
    }

    void delete(Tenant tenant, String name) {
        recent.invalidate(catalogue.delete(tenant, name));
    }

    /** Reads a dataset, after {@code reserve} has granted the memory for it. */
    Table load(StoredDataset dataset, LongConsumer reserve) {
        StoreErrors.checkFormat(dataset.description().getFormatVersion(), StoredDataset.FORMAT);
        reserve.accept(dataset.memory());
        Table table = recent.getIfPresent(dataset.key());
        if (table == null) {
            table = blobs.read(
                    dataset.blob(), file -> TableFiles.read(file, dataset.name(), ReadOptions.DEFAULT, notice -> {}));
            recent.put(dataset.key(), table);
        }
        return table;
    }

    /** The checksum of each dataset that a request names. */
    public Map<String, String> checksums(Tenant tenant, Message request) {
        Map<String, String> checksums = new TreeMap<>();
        TableSources.rewrite(request, (source, field) -> {
            if (source.hasDataset()) {
                Dataset found =
                        catalogue.get(tenant, source.getDataset(), field).description();
                checksums.put(found.getName(), found.getSha256());
            }
            return source;
        });
        return checksums;
    }

    /** Puts attachments in place of the datasets that a request names, which must have any checksums pinned for them. */
    public <Q extends Message, R extends Message> Invocation<Q, R> resolve(
            Tenant tenant, Invocation<Q, R> invocation, Map<String, String> pinned, LongConsumer reserve) {
        Attachments attachments = new Attachments();
        Map<TableSource, TableSource> moved = new HashMap<>();
        Q request = TableSources.rewrite(invocation.request(), (source, field) -> {
            if (!source.hasDataset() && !source.hasAttachment()) {
                return source;
            }
            return moved.computeIfAbsent(
                    source,
                    unused -> attachments.attach(
                            source.hasDataset()
                                    ? load(pinned(catalogue.get(tenant, source.getDataset(), field), pinned), reserve)
                                    : invocation.attachments().table(source, field)));
        });
        return moved.keySet().stream().anyMatch(TableSource::hasDataset)
                ? new Invocation<>(invocation.method(), request, attachments)
                : invocation;
    }

    private static StoredDataset pinned(StoredDataset dataset, Map<String, String> pinned) {
        String expected = pinned.get(dataset.name());
        if (expected != null && !expected.equals(dataset.description().getSha256())) {
            throw Statuses.of(
                    Code.ABORTED,
                    "DATASET_REPLACED",
                    "Dataset '" + dataset.name() + "' was replaced after the job was accepted. Submit the job again.");
        }
        return dataset;
    }
}
