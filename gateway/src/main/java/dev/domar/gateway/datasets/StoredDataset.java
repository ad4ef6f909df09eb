package dev.domar.gateway.datasets;

import com.google.protobuf.util.Timestamps;
import dev.domar.gateway.store.Blob;
import dev.domar.proto.gateway.v1.ColumnKind;
import dev.domar.proto.gateway.v1.Dataset;
import dev.domar.tables.Column;
import dev.domar.tables.Table;
import dev.domar.tables.TextColumn;
import java.time.Duration;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A dataset's description, and the key of its file. */
public record StoredDataset(Dataset description, String key) {
    /** Format 1 is one Parquet file of numbers and strings, with null for a missing value. */
    static final int FORMAT = 1;

    static StoredDataset of(String name, Table table, Blob blob, @Nullable Duration lifetime) {
        long now = System.currentTimeMillis();
        Dataset.Builder description = Dataset.newBuilder()
                .setName(name)
                .setRows(table.rows())
                .setSizeBytes(blob.size())
                .setSha256(blob.sha256())
                .setCreateTime(Timestamps.fromMillis(now))
                .setFormatVersion(FORMAT);
        if (lifetime != null) {
            description.setExpireTime(Timestamps.fromMillis(now + lifetime.toMillis()));
        }
        for (Column column : table.columns()) {
            description
                    .addColumnsBuilder()
                    .setName(column.name())
                    .setKind(column instanceof TextColumn ? ColumnKind.COLUMN_KIND_TEXT : ColumnKind.COLUMN_KIND_NUMBER)
                    .setMissing(IntStream.range(0, column.size())
                            .filter(column::isMissing)
                            .count());
        }
        return new StoredDataset(description.build(), blob.key());
    }

    public String name() {
        return description.getName();
    }

    Blob blob() {
        return new Blob(key, description.getSizeBytes(), description.getSha256());
    }

    /** Roughly what reading it takes: the columns, and the dictionaries and pages on the way. */
    long memory() {
        return description.getRows() * description.getColumnsCount() * Double.BYTES + 2 * description.getSizeBytes();
    }
}
