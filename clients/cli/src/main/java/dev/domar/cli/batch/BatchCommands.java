package dev.domar.cli.batch;

import dev.domar.cli.core.CommandSet;
import java.util.List;

/** The batch commands. */
public final class BatchCommands {
    public static final CommandSet SET = new CommandSet(List.of(MergeCommand.class), List.of());

    private BatchCommands() {}
}
