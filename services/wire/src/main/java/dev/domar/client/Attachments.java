package dev.domar.client;

import dev.domar.core.Checks;
import dev.domar.core.Limit;
import dev.domar.numerics.errors.InputException;
import dev.domar.proto.common.v1.Column;
import dev.domar.proto.common.v1.TableChunk;
import dev.domar.proto.common.v1.TableSource;
import dev.domar.tables.Table;
import dev.domar.wire.TableShape;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;

/** The tables that travel in chunks beside one request or response. Several threads may send them at once. */
public final class Attachments {
    private static final int BYTES_PER_STRING = 48;
    private static final int BYTES_PER_COLUMN = 200;

    private final Map<String, Table> tables = new TreeMap<>();
    private final Map<String, TableAssembler> arriving = new TreeMap<>();
    private final LongConsumer beforeAllocating;

    public Attachments() {
        this(bytes -> {});
    }

    /** {@code beforeAllocating} hears how many more bytes each received chunk will take, and may throw to refuse it. */
    public Attachments(LongConsumer beforeAllocating) {
        this.beforeAllocating = beforeAllocating;
    }

    /** Adds a table, and returns the source by which a message names it. */
    public synchronized TableSource attach(Table table) {
        int number = tables.size() + 1;
        while (tables.containsKey("table-" + number) || arriving.containsKey("table-" + number)) {
            number++;
        }
        String key = "table-" + number;
        tables.put(key, table);
        return TableSource.newBuilder().setAttachment(key).build();
    }

    /** The table that a source holds or names; {@code field} is the source's path in its message. */
    public Table table(TableSource source, String field) {
        return switch (source.getSourceCase()) {
            case INLINE -> TableCodec.decode(source.getInline(), field);
            case ATTACHMENT -> attached(source.getAttachment(), field);
            case DATASET ->
                throw new InputException(
                        "NO_DATASETS",
                        field,
                        "Dataset '" + source.getDataset() + "' is out of reach, because only a gateway keeps datasets."
                                + " Call through a gateway, or send the table itself.");
            case SOURCE_NOT_SET ->
                throw new InputException(
                        "MISSING_OPTION", field, Checks.mention(field) + " is required. Give a table or a dataset.");
        };
    }

    public synchronized boolean isEmpty() {
        return tables.isEmpty() && arriving.isEmpty();
    }

    public synchronized void receive(TableChunk chunk) {
        beforeAllocating.accept(bytesKept(chunk));
        arriving.computeIfAbsent(
                        chunk.getAttachment(),
                        key -> new TableAssembler(chunk.getRows(), chunk.getTotalRows(), "chunk"))
                .add(chunk.getRows());
    }

    /** Hands over every table as chunks, in the order of their keys. */
    public void send(Consumer<TableChunk> sink) {
        settled().forEach((key, table) -> TableCodec.split(key, table, sink));
    }

    /** The tables as they would arrive at the other end of a stream, but on the same arrays. */
    public Attachments handedOver() {
        return rebuilt(UnaryOperator.identity());
    }

    /** The same, on arrays of their own. */
    public Attachments copy() {
        return rebuilt(dev.domar.tables.Column::copy);
    }

    private Attachments rebuilt(UnaryOperator<dev.domar.tables.Column> change) {
        Attachments other = new Attachments();
        settled().forEach((key, table) -> {
            Limit.ROWS.check(table.rows(), "The table");
            Limit.COLUMNS.check(table.columns().size(), "The table");
            other.tables.put(
                    key,
                    new Table(
                            table.label(), table.columns().stream().map(change).toList()));
        });
        return other;
    }

    // A table's arrays are allocated whole at its first chunk, while its dictionaries grow with each.
    private long bytesKept(TableChunk chunk) {
        Limit.ROWS.check(chunk.getTotalRows(), "The table");
        Limit.COLUMNS.check(chunk.getRows().getColumnsCount(), "The table");
        boolean first = !arriving.containsKey(chunk.getAttachment());
        long bytes = first ? BYTES_PER_COLUMN + chunk.getAttachment().length() : 0;
        for (Column column : chunk.getRows().getColumnsList()) {
            if (first) {
                bytes += BYTES_PER_COLUMN + chunk.getTotalRows() * (column.hasTexts() ? Integer.BYTES : Double.BYTES);
            }
            for (String entry : column.getTexts().getDictionaryList()) {
                bytes += BYTES_PER_STRING + entry.length();
            }
        }
        return bytes;
    }

    private Table attached(String key, String field) {
        Table table = settled().get(key);
        if (table == null) {
            throw TableShape.unknownAttachment(key, field);
        }
        return table;
    }

    private synchronized Map<String, Table> settled() {
        arriving.forEach((key, assembler) -> tables.put(key, assembler.table()));
        arriving.clear();
        return new TreeMap<>(tables);
    }
}
