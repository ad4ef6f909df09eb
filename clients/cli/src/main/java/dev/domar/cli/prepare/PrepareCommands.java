package dev.domar.cli.prepare;

import dev.domar.cli.core.CommandSet;
import java.util.List;

/** The command that prepares data. */
public final class PrepareCommands {
    public static final CommandSet SET = new CommandSet(List.of(PrepareCommand.class), List.of());

    private PrepareCommands() {}
}
