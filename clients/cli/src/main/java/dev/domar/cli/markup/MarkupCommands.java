package dev.domar.cli.markup;

import dev.domar.cli.core.CommandSet;
import java.util.List;

/** The markup commands. */
public final class MarkupCommands {
    public static final CommandSet SET = new CommandSet(List.of(), List.of());

    private MarkupCommands() {}
}
