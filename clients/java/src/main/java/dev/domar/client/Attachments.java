package dev.domar.client;

import dev.domar.numerics.errors.Checks;
import dev.domar.numerics.errors.InputException;
import dev.domar.proto.common.v1.TableChunk;
import dev.domar.proto.common.v1.TableSource;
import dev.domar.tables.Table;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The tables that travel in chunks beside one request or response. For one thread at a time. */
public final class Attachments {
    private final Map<String, Table> tables = new TreeMap<>();
    private final Map<String, TableAssembler> arriving = new TreeMap<>();

    /** Adds a table, and returns the source by which a message names it. */
    public TableSource attach(Table table) {
        String key = "table-" + (tables.size() + 1);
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

    public void receive(TableChunk chunk) {
        arriving.computeIfAbsent(
                        chunk.getAttachment(),
                        key -> new TableAssembler(chunk.getRows(), chunk.getTotalRows(), "chunk"))
                .add(chunk.getRows());
    }

    /** Hands over every table as chunks, in the order of their keys. */
    public void send(Consumer<TableChunk> sink) {
        settle();
        tables.forEach((key, table) -> TableCodec.split(key, table, sink));
    }

    private Table attached(String key, String field) {
        settle();
        Table table = tables.get(key);
        if (table == null) {
            throw new InputException(
                    "UNKNOWN_ATTACHMENT",
                    field,
                    "No chunks came for attachment '" + key + "'. Send them on the same AnalysisService.Run stream.");
        }
        return table;
    }

    private void settle() {
        arriving.forEach((key, assembler) -> tables.put(key, assembler.table()));
        arriving.clear();
    }
}
