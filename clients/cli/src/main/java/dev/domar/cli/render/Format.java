package dev.domar.cli.render;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import dev.domar.client.Envelope;
import dev.domar.client.TableCodec;
import dev.domar.proto.common.v1.RunInfo;
import dev.domar.proto.common.v1.Summary;
import dev.domar.tables.files.TableFiles;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The forms in which any response can be printed. */
public enum Format {
    TABLE,
    JSON,
    CSV,
    MARKDOWN,
    LATEX;

    public void print(Message response, PrintWriter out) {
        if (this == JSON) {
            out.println(json(response));
        } else {
            print(Envelope.summary(response), Envelope.run(response), out);
        }
    }

    /** Prints a summary that no response carries. */
    public void print(Summary summary, RunInfo run, PrintWriter out) {
        switch (this) {
            case TABLE -> PlainText.print(summary, out);
            case JSON -> out.println(json(summary));
            case CSV -> TableFiles.writeCsv(TableCodec.decode(summary.getHeadline(), "headline"), out);
            case MARKDOWN -> Markdown.print(summary, run, out);
            case LATEX -> Latex.print(summary, run, out);
        }
    }

    // The typed fields say all that the summary does, and the rows go to a file of their own.
    private static String json(Message response) {
        Message.Builder typed = response.toBuilder();
        response.getDescriptorForType().getFields().stream()
                .filter(field -> field.getName().equals("summary")
                        || (field.getName().equals("rows")
                                && !Envelope.rows(response).hasDataset()))
                .forEach(typed::clearField);
        try {
            return JsonFormat.printer()
                    .preservingProtoFieldNames()
                    .alwaysPrintFieldsWithNoPresence()
                    .print(typed);
        } catch (InvalidProtocolBufferException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads a format's name in any case. */
    public static final class Converter implements ITypeConverter<Format> {
        @Override
        public Format convert(String word) {
            return Arrays.stream(values())
                    .filter(format -> format.name().equalsIgnoreCase(word))
                    .findFirst()
                    .orElseThrow(() -> new TypeConversionException("choose table, json, csv, markdown or latex"));
        }
    }
}
