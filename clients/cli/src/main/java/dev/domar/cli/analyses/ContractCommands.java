package dev.domar.cli.analyses;

import com.google.common.base.Splitter;
import com.google.protobuf.Descriptors;
import com.google.protobuf.Message;
import dev.domar.proto.common.v1.Command;
import dev.domar.proto.common.v1.OptionsProto;
import dev.domar.runtime.mesh.Dispatcher;
import io.grpc.MethodDescriptor;
import io.grpc.protobuf.ProtoMethodDescriptorSupplier;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Finds the commands that the contracts declare, and adds them to the tree. */
public final class ContractCommands {
    private final List<MethodDescriptor<? extends Message, ? extends Message>> methods;
    private final Function<String, Optional<OwnSyntax>> syntaxes;

    /** The first word of a service's commands of two words, such as {@code trade}. */
    public record Group(Descriptors.ServiceDescriptor service) {}

    /** @param syntaxes makes the hand-written flags of a command, given its full name, if it has any */
    public ContractCommands(
            List<MethodDescriptor<? extends Message, ? extends Message>> methods,
            Function<String, Optional<OwnSyntax>> syntaxes) {
        this.methods = methods;
        this.syntaxes = syntaxes;
    }

    public void addAll(CommandLine root) {
        methods.forEach(method -> add(method, root));
    }

    /** Adds only the command or the group that starts with this word, and returns whether there is one. */
    public boolean addNamed(String word, CommandLine root) {
        // Reading a service's contracts takes time. A group is named after its service, so only that one is read.
        var ofGroup = methods.stream()
                .filter(method ->
                        Dispatcher.serviceOf(method.getFullMethodName()).equals(word))
                .toList();
        boolean found = false;
        for (var method : ofGroup.isEmpty() ? methods : ofGroup) {
            List<String> words = words(method);
            if (!words.isEmpty() && words.get(0).equals(word)) {
                add(method, root);
                found = true;
                if (words.size() == 1) {
                    break;
                }
            }
        }
        return found;
    }

    /** A command for an analysis that declares none. */
    @SuppressWarnings("unchecked") // the command builds its request from the method's own prototype
    public static CommandLine outsideTheTree(MethodDescriptor<? extends Message, ? extends Message> method) {
        return new CommandLine(ContractCommand.specOf((MethodDescriptor<Message, Message>) method, Optional.empty()))
                .setExpandAtFiles(false);
    }

    public static Command commandOf(Descriptors.MethodDescriptor rpc) {
        return rpc.getOptions().getExtension(OptionsProto.command);
    }

    public static Descriptors.MethodDescriptor rpcOf(MethodDescriptor<?, ?> method) {
        return ((ProtoMethodDescriptorSupplier) Objects.requireNonNull(method.getSchemaDescriptor()))
                .getMethodDescriptor();
    }

    @SuppressWarnings("unchecked") // the command builds its request from the method's own prototype
    private void add(MethodDescriptor<? extends Message, ? extends Message> method, CommandLine root) {
        List<String> words = words(method);
        if (words.isEmpty()) {
            return;
        }
        String name = words.get(words.size() - 1);
        CommandSpec spec = ContractCommand.specOf(
                (MethodDescriptor<Message, Message>) method, syntaxes.apply(String.join(" ", words)));
        CommandLine parent =
                words.size() == 1 ? root : group(words.get(0), rpcOf(method).getService(), root);
        parent.addSubcommand(name, new CommandLine(spec.name(name)));
    }

    private static CommandLine group(String name, Descriptors.ServiceDescriptor service, CommandLine root) {
        if (!root.getSubcommands().containsKey(name)) {
            root.addSubcommand(
                    name,
                    new CommandLine(CommandSpec.wrapWithoutInspection(new Group(service))
                            .name(name)));
        }
        return Objects.requireNonNull(root.getSubcommands().get(name));
    }

    private static List<String> words(MethodDescriptor<?, ?> method) {
        return Splitter.on(' ')
                .omitEmptyStrings()
                .splitToList(commandOf(rpcOf(method)).getName());
    }
}
