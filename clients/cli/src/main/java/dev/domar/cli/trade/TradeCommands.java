package dev.domar.cli.trade;

import dev.domar.cli.core.CommandSet;
import java.util.List;

/** The trade commands. */
public final class TradeCommands {
    public static final CommandSet SET = new CommandSet(List.of(), List.of());

    private TradeCommands() {}
}
