package dev.domar.tables.files;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.domar.numerics.errors.InputException;
import dev.domar.tables.Column;
import dev.domar.tables.NumberColumn;
import dev.domar.tables.Table;
import dev.domar.tables.TextColumn;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** The one way in and out for tables in files. */
public final class TableFiles {
    private TableFiles() {}

    public static Table read(Path file) {
        try (InputStream raw = Files.newInputStream(file);
                CsvReader<CsvRecord> reader = CsvReader.builder()
                        .ofCsvRecord(file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw)) {
            List<CsvRecord> records = reader.stream().toList();
            List<Column> columns = new ArrayList<>();
            for (String name : records.get(0).getFields()) {
                int field = columns.size();
                columns.add(typed(
                        name,
                        records.stream().skip(1).map(row -> row.getField(field)).toList()));
            }
            return new Table(String.valueOf(file.getFileName()), columns);
        } catch (IOException e) {
            throw new InputException("UNREADABLE_FILE", "data", "Cannot read '" + file + "'. Check the path.");
        }
    }

    public static void write(Table table, Path file) {
        try (Writer out = Files.newBufferedWriter(file)) {
            writeCsv(table, out);
        } catch (IOException e) {
            throw new InputException("UNWRITABLE_FILE", "out", "Cannot write '" + file + "'. Check the folder.");
        }
    }

    /** Writes CSV at full precision, and leaves the writer open. */
    public static void writeCsv(Table table, Writer out) {
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        csv.writeRecord(table.names());
        for (int i = 0; i < table.rows(); i++) {
            int row = i;
            csv.writeRecord(
                    table.columns().stream().map(column -> column.text(row)).toList());
        }
        try {
            csv.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Column typed(String name, List<String> cells) {
        try {
            return new NumberColumn(
                    name,
                    cells.stream()
                            .mapToDouble(
                                    cell -> cell.isEmpty() || cell.equals("NA") ? Double.NaN : Double.parseDouble(cell))
                            .toArray());
        } catch (NumberFormatException e) {
            return TextColumn.of(name, cells);
        }
    }
}
