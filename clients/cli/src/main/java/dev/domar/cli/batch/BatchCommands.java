package dev.domar.cli.batch;

import dev.domar.cli.check.CheckCommand;
import dev.domar.cli.core.CommandSet;
import java.util.List;

/** The commands that a cluster's jobs and tests run. */
public final class BatchCommands {
    public static final CommandSet SET = new CommandSet(List.of(MergeCommand.class, CheckCommand.class), List.of());

    private BatchCommands() {}
}
