package dev.domar.cli.trade;

import dev.domar.cli.core.CommandSet;
import java.util.List;
import picocli.CommandLine.Command;

/** The trade commands. */
public final class TradeCommands {
    public static final CommandSet SET =
            new CommandSet(List.of(Trade.class), List.of(SampleWorldCommand.class, SampleFirmsCommand.class));

    private TradeCommands() {}

    @Command(
            name = "trade",
            description = "Find what foreign shocks and tariffs do, in multi-country equilibrium.",
            subcommands = {ShockCommand.class, TariffsCommand.class},
            footer = {
                "%nExample:",
                "  domar sample world --out world.csv",
                "  domar trade shock world.csv --home HOME --foreign-productivity 1.1"
            })
    static final class Trade {}
}
