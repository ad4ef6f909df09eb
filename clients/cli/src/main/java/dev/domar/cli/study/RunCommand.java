package dev.domar.cli.study;

import dev.domar.cli.connection.ServerFlags;
import dev.domar.cli.core.CommandSet;
import dev.domar.cli.core.CommandTree;
import dev.domar.cli.core.DisclosureFlags;
import dev.domar.cli.core.Failures;
import dev.domar.cli.render.Terminal;
import dev.domar.cli.study.plan.StepKinds;
import dev.domar.cli.study.plan.Study;
import dev.domar.cli.study.plan.StudyFault;
import dev.domar.cli.study.plan.StudyFaults;
import dev.domar.cli.study.plan.StudySchema;
import dev.domar.runtime.results.Text;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Checks a study, and runs it. */
@Command(
        name = "run",
        description = {
            "Run a study: a YAML file that lists analyses, each of which can read an earlier one's rows.",
            "The folder gets each step's NAME.csv and NAME.rows.parquet, report.html and manifest.json. A step whose"
                    + " inputs, options and version are unchanged is not run again."
        },
        footer = {
            "%nExample:",
            "  domar run examples/tutorial.yaml --out results",
            "  domar run --schema > study.schema.json"
        })
public final class RunCommand implements Callable<Integer> {
    public static final CommandSet SET = new CommandSet(List.of(RunCommand.class), List.of());

    private static final int MOST_FAULTS = 20;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "STUDY.yaml", arity = "0..1", description = "The study. Its paths are relative to it.")
    private @Nullable Path file;

    @Option(
            names = "--out",
            paramLabel = "FOLDER",
            description = "The folder for the results, which is made if need be.")
    private @Nullable Path out;

    @Option(names = "--check", description = "Only check the study, and list its steps.")
    private boolean checks;

    @Option(names = "--force", description = "Run every step, even one that is unchanged.")
    private boolean forced;

    @Option(names = "--no-rows", description = "Write no analysis's per-row results. On a server they stay there.")
    private boolean noRows;

    @Option(names = "--schema", description = "Print the JSON Schema of a study, for an editor's completion.")
    private boolean printsSchema;

    @Mixin
    private DisclosureFlags disclosure;

    @Mixin
    private ServerFlags server;

    @Override
    public Integer call() {
        CommandLine command = spec.commandLine();
        StepKinds kinds = new StepKinds((CommandTree) spec.root().userObject());
        if (printsSchema) {
            command.getOut().println(StudySchema.of(kinds));
            return 0;
        }
        if (file == null || (out == null && !checks)) {
            throw new ParameterException(
                    command, "Give a study and a folder, as in 'domar run study.yaml --out results'.");
        }
        StudyFaults faults = new StudyFaults();
        Study study = Study.read(file, kinds, faults);
        if (faults.isEmpty()) {
            study.computed().forEach(new InputCheck(server.isRemote(), faults)::add);
        }
        if (!faults.isEmpty()) {
            print(faults.inOrder(), study, command.getErr());
            return Failures.BAD_INPUT;
        }
        if (checks || out == null) {
            study.steps().forEach(step -> command.getOut().println(step.name()));
            command.getErr()
                    .println("The study has " + Text.count(study.steps().size(), "step")
                            + ", and no mistake was found.");
            return 0;
        }
        RunSettings settings =
                new RunSettings(forced, noRows, disclosure.options(), Optional.ofNullable(disclosure.evidence()));
        if (settings.evidence().isPresent()) {
            StudyEvidence.checkDestination(settings.evidence().get(), out, study);
        }
        try (StudyFolder folder = StudyFolder.open(out, study, settings.rulesAsText());
                StepEngine engine = server.isRemote()
                        ? new JobEngine(server.connect(), forced, command.getErr())
                        : new LocalEngine(server.analyst(), command.getErr())) {
            return new StudyRunner(study, folder, engine, settings, command).run();
        }
    }

    private static void print(List<StudyFault> faults, Study study, PrintWriter err) {
        faults.stream()
                .limit(MOST_FAULTS)
                .forEach(fault -> err.println(Terminal.safe(
                        "Error: " + study.file() + ", line " + fault.line() + ": " + fault.getMessage())));
        if (faults.size() > MOST_FAULTS) {
            err.println("There are " + Text.count(faults.size() - MOST_FAULTS) + " more.");
        }
        err.println("Nothing was run.");
    }
}
