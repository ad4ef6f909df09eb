package dev.domar.cli.data;

import dev.domar.cli.core.CommandSet;
import java.util.List;

/** The data commands. */
public final class DataCommands {
    public static final CommandSet SET = new CommandSet(List.of(InspectCommand.class), List.of());

    private DataCommands() {}
}
