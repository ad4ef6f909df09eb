package dev.domar.cli.production;

import dev.domar.cli.core.CommandSet;
import java.util.List;

/** The production commands. */
public final class ProductionCommands {
    public static final CommandSet SET =
            new CommandSet(List.of(EstimateCommand.class, RegressCommand.class), List.of(SamplePanelCommand.class));

    private ProductionCommands() {}
}
