package dev.domar.cli.dynamics;

import dev.domar.cli.core.CommandSet;
import java.util.List;
import picocli.CommandLine.Command;

/** The dynamics commands. */
public final class DynamicsCommands {
    public static final CommandSet SET = new CommandSet(
            List.of(Dynamics.class, GranularCommand.class, TailCommand.class), List.of(GranularSampleCommand.class));

    private DynamicsCommands() {}

    @Command(
            name = "dynamics",
            description = "Business cycles from large firms, and oligopoly with fixed costs.",
            footer = "%nExample:%n  domar dynamics steady",
            subcommands = {
                SteadyCommand.class,
                SimulateCommand.class,
                ImpulseCommand.class,
                CalibrateCommand.class,
                DecayCommand.class,
                CorrelateCommand.class,
                ImpliedCommand.class,
                OligopolyCommand.class
            })
    static final class Dynamics {}
}
