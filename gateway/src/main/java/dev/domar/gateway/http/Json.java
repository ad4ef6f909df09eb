package dev.domar.gateway.http;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import com.google.rpc.QuotaFailure;
import dev.domar.gateway.routing.Methods;
import dev.domar.numerics.errors.InputException;
import dev.domar.proto.gateway.v1.JobMetadata;

/** Messages as JSON, in protobuf's standard mapping, with the field names of the contracts. */
final class Json {
    static final String TYPE = "application/json";

    private static final JsonFormat.TypeRegistry TYPES = types();
    private static final JsonFormat.Parser PARSER = JsonFormat.parser().usingTypeRegistry(TYPES);
    private static final JsonFormat.Printer PRINTER = JsonFormat.printer()
            .usingTypeRegistry(TYPES)
            .preservingProtoFieldNames()
            .alwaysPrintFieldsWithNoPresence()
            .omittingInsignificantWhitespace();

    private Json() {}

    static String print(Message message) {
        try {
            return PRINTER.print(message);
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Unknown fields are refused, so that a misspelt option is never ignored. */
    @SuppressWarnings("unchecked") // a builder builds the type that it came from
    static <M extends Message> M parse(String text, M prototype) {
        Message.Builder message = prototype.newBuilderForType();
        try {
            PARSER.merge(text.isBlank() ? "{}" : text, message);
        } catch (InvalidProtocolBufferException e) {
            String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            throw new InputException(
                    "MALFORMED_JSON",
                    "request",
                    "The request is not a " + prototype.getDescriptorForType().getName() + " in JSON ("
                            + cause.replaceAll("^(\\w+\\.)+\\w+Exception: ", "") + "). See /openapi.json.");
        }
        return (M) message.build();
    }

    // Adding a type adds its whole file, and that file's imports.
    private static JsonFormat.TypeRegistry types() {
        JsonFormat.TypeRegistry.Builder types = JsonFormat.TypeRegistry.newBuilder()
                .add(JobMetadata.getDescriptor())
                .add(QuotaFailure.getDescriptor());
        for (var method : Methods.ALL) {
            types.add(Methods.prototype(method.getRequestMarshaller()).getDescriptorForType());
            types.add(Methods.prototype(method.getResponseMarshaller()).getDescriptorForType());
        }
        return types.build();
    }
}
