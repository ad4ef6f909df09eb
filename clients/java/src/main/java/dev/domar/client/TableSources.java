package dev.domar.client;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import dev.domar.proto.common.v1.TableSource;
import java.util.function.BiFunction;

/** Finds the tables in any request or response, for code that serves every analysis. */
public final class TableSources {
    private TableSources() {}

    /**
     * Replaces every {@code TableSource}, at any depth, with what the function makes of it and of its field's path.
     * Returns the same message if the function returned every source as it was.
     */
    @SuppressWarnings("unchecked") // a builder builds the type that it came from
    public static <M extends Message> M rewrite(M message, BiFunction<TableSource, String, TableSource> change) {
        return (M) rewrite(message, "", change);
    }

    @SuppressWarnings("ReferenceEquality") // comparing by value would read whole tables
    private static Message rewrite(Message message, String path, BiFunction<TableSource, String, TableSource> change) {
        if (message instanceof TableSource source) {
            return change.apply(source, path);
        }
        Message.Builder changed = null;
        for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
            for (int i = 0, count = messagesIn(message, field); i < count; i++) {
                Message before =
                        (Message) (field.isRepeated() ? message.getRepeatedField(field, i) : message.getField(field));
                Message after = rewrite(before, path(path, field, i), change);
                if (after == before) {
                    continue;
                }
                changed = changed == null ? message.toBuilder() : changed;
                changed =
                        field.isRepeated() ? changed.setRepeatedField(field, i, after) : changed.setField(field, after);
            }
        }
        return changed == null ? message : changed.build();
    }

    private static int messagesIn(Message message, FieldDescriptor field) {
        if (field.getJavaType() != FieldDescriptor.JavaType.MESSAGE) {
            return 0;
        }
        if (field.isRepeated()) {
            return message.getRepeatedFieldCount(field);
        }
        return message.hasField(field) ? 1 : 0;
    }

    private static String path(String parent, FieldDescriptor field, int index) {
        return (parent.isEmpty() ? "" : parent + ".") + field.getName() + (field.isRepeated() ? "[" + index + "]" : "");
    }
}
