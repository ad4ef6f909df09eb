package dev.domar.cli.dynamics;

import static dev.domar.cli.core.Flags.ifGiven;

import dev.domar.cli.core.Inputs;
import dev.domar.proto.common.v1.TableSource;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The user's own law of motion for productivity. */
final class TransitionFlag {
    @Option(
            names = "--transition",
            paramLabel = "FILE",
            description =
                    "Any transition matrix: a header, then a row for each level now and a column for each level next.")
    private @Nullable String transition;

    void attach(Inputs inputs, Consumer<TableSource> field) {
        ifGiven(transition, name -> field.accept(inputs.table(name)));
    }
}
