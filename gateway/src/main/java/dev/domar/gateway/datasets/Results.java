package dev.domar.gateway.datasets;

import com.google.protobuf.Message;
import dev.domar.client.Attachments;
import dev.domar.client.Envelope;
import dev.domar.client.Outcome;
import dev.domar.client.TableSources;
import dev.domar.gateway.config.GatewaySettings;
import dev.domar.gateway.identity.Tenant;
import dev.domar.proto.common.v1.TableSource;
import dev.domar.tables.Column;
import dev.domar.tables.Table;
import dev.domar.tables.TextColumn;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** Decides which tables of a response become datasets, and stores them. */
public final class Results {
    private static final String ROWS = "rows";

    private final Datasets datasets;
    private final Catalogue catalogue;
    private final long inlineBytes;
    private final Duration retention;

    /** A response whose tables are written, but not yet in the catalogue. Closing deletes those that never got there. */
    public record Staged<R extends Message>(Outcome<R> outcome, List<StoredDataset> datasets, Runnable discard)
            implements AutoCloseable {
        @Override
        public void close() {
            discard.run();
        }
    }

    public Results(GatewaySettings settings, Datasets datasets, Catalogue catalogue) {
        this.datasets = datasets;
        this.catalogue = catalogue;
        // Under the 4 MiB that gRPC clients accept by default.
        this.inlineBytes = settings.positive("domar.results.inline-bytes", 3L << 20);
        this.retention = settings.duration("domar.results.retention", Duration.ofDays(7));
    }

    /** Refuses an {@code output.dataset} that could not be stored, before any work is done. */
    public void checkDestination(Tenant tenant, Message request) {
        String name = Envelope.output(request).getDataset();
        if (!name.isEmpty()) {
            catalogue.checkRoom(tenant, name, "output.dataset");
        }
    }

    /** Stores the rows if the request names a dataset, and any table too large for a unary response. */
    public <R extends Message> Outcome<R> keep(Tenant tenant, Message request, Outcome<R> outcome, boolean unary) {
        if (!unary && Envelope.output(request).getDataset().isEmpty()) {
            return outcome;
        }
        Supplier<String> prefix = () -> "result-" + UUID.randomUUID() + "-";
        try (Staged<R> staged = stage(request, outcome, prefix, retention, unary ? inlineBytes : Long.MAX_VALUE)) {
            if (!staged.datasets().isEmpty()) {
                catalogue.add(tenant, staged.datasets());
            }
            return staged.outcome();
        }
    }

    /** Stages every table of a job's response. */
    public <R extends Message> Staged<R> stageAll(
            Message request, Outcome<R> outcome, String prefix, Duration lifetime) {
        return stage(request, outcome, () -> prefix, lifetime, -1);
    }

    /** About the size of a table, in memory or in a message. */
    static long bytes(Table table) {
        long bytes = 0;
        for (Column column : table.columns()) {
            bytes += (long) column.size() * Double.BYTES;
            if (column instanceof TextColumn text) {
                bytes += text.dictionary().stream()
                        .mapToLong(value -> 3L * value.length() + 8)
                        .sum();
            }
        }
        return bytes;
    }

    private <R extends Message> Staged<R> stage(
            Message request, Outcome<R> outcome, Supplier<String> prefix, Duration lifetime, long room) {
        String asked = Envelope.output(request).getDataset();
        List<StoredDataset> staged = new ArrayList<>();
        Attachments left = new Attachments();
        AtomicLong roomLeft = new AtomicLong(room);
        try {
            R response = TableSources.rewrite(outcome.response(), (source, field) -> {
                if (!source.hasAttachment() && !source.hasInline()) {
                    return source;
                }
                Table table = outcome.table(source);
                boolean named = field.equals(ROWS) && !asked.isEmpty();
                long size = bytes(table);
                if (!named && size <= roomLeft.get()) {
                    roomLeft.addAndGet(-size);
                    return source.hasInline() ? source : left.attach(table);
                }
                String name = named ? asked : prefix.get() + field.replaceAll("[^a-z0-9_]+", "-");
                staged.add(datasets.stage(name, table, named ? null : lifetime));
                return TableSource.newBuilder().setDataset(name).build();
            });
            return new Staged<>(new Outcome<>(response, left), staged, () -> datasets.discardUnclaimed(staged));
        } catch (RuntimeException | Error e) {
            datasets.discardUnclaimed(staged);
            throw e;
        }
    }
}
