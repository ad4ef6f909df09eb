package dev.domar.cli.completion;

import dev.domar.cli.core.CommandSet;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Prints the completion script. It describes the tree that it is in, so that tree must hold every command. */
@Command(
        name = CompletionCommand.NAME,
        description = "Print a script that completes commands and flags in bash and zsh.",
        footer = {"%nExample:", "  source <(domar completion)"})
public final class CompletionCommand implements Runnable {
    public static final String NAME = "completion";
    public static final CommandSet SET = new CommandSet(List.of(CompletionCommand.class), List.of());

    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        CommandSpec root = spec.root();
        spec.commandLine().getOut().print(AutoComplete.bash(root.name(), root.commandLine()));
    }
}
