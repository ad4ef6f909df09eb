package dev.domar.runtime.options;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import dev.domar.proto.common.v1.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * One table or option of an analysis, as a user meets it: by its own name, however deep it lies in the request.
 *
 * @param parents the fields that lead from the request to the message that holds it
 * @param rule its rule in this analysis
 */
public record RequestOption(List<FieldDescriptor> parents, FieldDescriptor field, Rule rule) {
    private static final Map<Descriptor, List<RequestOption>> OF_REQUEST = new ConcurrentHashMap<>();

    /** All that a request takes beside its {@code output}, in the contract's order. A list of messages is one option. */
    public static List<RequestOption> allOf(Descriptor request) {
        return OF_REQUEST.computeIfAbsent(request, unused -> {
            List<RequestOption> options = new ArrayList<>();
            collect(request, List.of(), Rule.getDefaultInstance(), options);
            return List.copyOf(options);
        });
    }

    public String name() {
        return field.getName();
    }

    public boolean isTable() {
        return Rules.isTable(field);
    }

    /** The builder, inside a request, of the message that holds this option. */
    public Message.Builder holderIn(Message.Builder request) {
        Message.Builder holder = request;
        for (FieldDescriptor parent : parents) {
            holder = holder.getFieldBuilder(parent);
        }
        return holder;
    }

    private static void collect(
            Descriptor message, List<FieldDescriptor> parents, Rule parent, List<RequestOption> into) {
        for (FieldDescriptor field : message.getFields()) {
            if (Rules.holdsOptions(field) && !field.isRepeated()) {
                List<FieldDescriptor> path =
                        Stream.concat(parents.stream(), Stream.of(field)).toList();
                collect(field.getMessageType(), path, Rules.of(field), into);
            } else if (!Rules.isOutput(field) && !parent.getWithoutList().contains(field.getName())) {
                into.add(new RequestOption(parents, field, Rules.within(parent, field)));
            }
        }
    }
}
