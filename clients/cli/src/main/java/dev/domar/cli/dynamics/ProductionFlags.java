package dev.domar.cli.dynamics;

import static dev.domar.cli.core.Flags.choice;
import static dev.domar.cli.core.Flags.ifGiven;

import dev.domar.proto.dynamics.v1.GranularOptions;
import dev.domar.proto.production.v1.Method;
import dev.domar.proto.production.v1.Shock;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The production function behind granular models 3 to 5. */
final class ProductionFlags {
    @Option(names = "--output", paramLabel = "C", description = "Output, for models 3 to 5 (default: --sales).")
    private String output = "";

    @Option(names = "--free", paramLabel = "C", split = ",", description = "Inputs chosen each period.")
    private List<String> free = new ArrayList<>();

    @Option(names = "--state", paramLabel = "C", split = ",", description = "Inputs chosen a period ahead.")
    private List<String> state = new ArrayList<>();

    @Option(
            names = "--proxy",
            paramLabel = "C",
            description = "The choice that reveals productivity (default: the first of --free).")
    private String proxy = "";

    @Option(names = "--log-inputs", description = "--output, --free, --state and --proxy are logs, not levels.")
    private boolean logInputs;

    @Option(names = "--method", paramLabel = "KIND", description = "op, lp or acf (default).")
    private @Nullable String method;

    @Option(
            names = "--first-stage-degree",
            paramLabel = "N",
            description = "The degree of the first stage (default: 2).")
    private @Nullable Integer firstStageDegree;

    @Option(names = "--markov-degree", paramLabel = "N", description = "The degree of the law of motion (default: 1).")
    private @Nullable Integer markovDegree;

    @Option(
            names = "--shock",
            paramLabel = "KIND",
            description = "change (default) or innovation, plus the change in epsilon.")
    private @Nullable String shock;

    void addTo(GranularOptions.Builder options) {
        options.setOutput(output);
        options.addAllFree(free);
        options.addAllState(state);
        options.setProxy(proxy);
        options.setLogInputs(logInputs);
        ifGiven(method, word -> options.setMethod(choice(word, Method.class, "--method")));
        ifGiven(firstStageDegree, options::setFirstStageDegree);
        ifGiven(markovDegree, options::setMarkovDegree);
        ifGiven(shock, word -> options.setShock(choice(word, Shock.class, "--shock")));
    }
}
