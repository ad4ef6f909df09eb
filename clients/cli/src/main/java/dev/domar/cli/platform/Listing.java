package dev.domar.cli.platform;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.Timestamp;
import com.google.protobuf.util.JsonFormat;
import com.google.rpc.ErrorInfo;
import dev.domar.cli.render.Terminal;
import dev.domar.proto.gateway.v1.JobMetadata;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.List;
import picocli.CommandLine.Option;

/** Prints records of the platform, for people or for programs. */
final class Listing {
    enum Style {
        table,
        json
    }

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (default) or json.")
    private Style style = Style.table;

    /** Prints the message as JSON, or else the rows in columns. */
    void print(Message message, List<List<String>> rows, PrintWriter out) {
        if (style == Style.json) {
            out.println(json(message));
            return;
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < row.size(); column++) {
                String cell = Terminal.safe(row.get(column));
                line.append(cell).append(" ".repeat(width(rows, column) + 2 - cell.length()));
            }
            out.println(line.toString().stripTrailing());
        }
    }

    /** To the second, in UTC; empty if unset. */
    static String time(Timestamp time) {
        return time.getSeconds() == 0
                ? ""
                : Instant.ofEpochSecond(time.getSeconds()).toString();
    }

    private static int width(List<List<String>> rows, int column) {
        return rows.stream()
                .filter(row -> column < row.size())
                .mapToInt(row -> Terminal.safe(row.get(column)).length())
                .max()
                .orElse(0);
    }

    private static String json(Message message) {
        try {
            return JsonFormat.printer()
                    .usingTypeRegistry(JsonFormat.TypeRegistry.newBuilder()
                            .add(JobMetadata.getDescriptor())
                            .add(ErrorInfo.getDescriptor())
                            .build())
                    .preservingProtoFieldNames()
                    .alwaysPrintFieldsWithNoPresence()
                    .print(message);
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException(e);
        }
    }
}
