package dev.domar.cli.markup;

import dev.domar.cli.core.CommandSet;
import java.util.List;

/** The markup commands. */
public final class MarkupCommands {
    public static final CommandSet SET = new CommandSet(
            List.of(MarkupsCommand.class, DecomposeCommand.class, ReallocationCommand.class, RegionsCommand.class),
            List.of(SampleProductsCommand.class));

    private MarkupCommands() {}
}
