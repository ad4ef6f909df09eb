package dev.domar.cli.study;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import dev.domar.cli.core.FileFlags;
import dev.domar.cli.study.plan.StepInput;
import dev.domar.cli.study.plan.StudyFault;
import dev.domar.cli.study.plan.StudyFaults;
import dev.domar.cli.study.plan.StudyStep;
import dev.domar.numerics.errors.DomarException;
import dev.domar.proto.common.v1.TableSource;
import dev.domar.proto.production.v1.PrepareRequest;
import dev.domar.runtime.options.NamedColumns;
import dev.domar.runtime.options.RequestOption;
import dev.domar.runtime.options.Rules;
import dev.domar.tables.Names;
import dev.domar.tables.Table;
import dev.domar.tables.files.ReadOptions;
import dev.domar.tables.files.TableFiles;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import picocli.CommandLine;

/**
 * Checks steps against the columns that are known before any has run: those in the headers of files, and those that
 * {@code prepare} makes of them.
 */
final class InputCheck {
    private final boolean onServer;
    private final StudyFaults faults;
    private final Map<String, List<String>> prepared = new HashMap<>();

    InputCheck(boolean onServer, StudyFaults faults) {
        this.onServer = onServer;
        this.faults = faults;
    }

    /** Takes the steps in their order. */
    void add(StudyStep.Computed step) {
        for (StepInput input : step.inputs()) {
            if (input.isDataset() && !onServer) {
                faults.add(new StudyFault(
                        input.line(),
                        "Only a gateway keeps datasets such as '" + input.typed() + "'. Give --server, or a file."));
            }
        }
        if (step.kind().isSample()) {
            return;
        }
        if (step.request() instanceof PrepareRequest request) {
            tryOut(step, request);
            return;
        }
        Message.Builder outline = step.request().toBuilder();
        for (StepInput input : step.inputs()) {
            tableField(outline, input).ifPresent(field -> outline.setField(field, TableSource.getDefaultInstance()));
        }
        Map<String, NamedColumns> named = NamedColumns.of(outline.build());
        for (StepInput input : step.inputs()) {
            NamedColumns columns = named.get(input.option().replace('-', '_'));
            if (columns != null && !columns.isAll()) {
                header(step, input).ifPresent(header -> check(step, input, columns, header, faults));
            }
        }
    }

    private void tryOut(StudyStep.Computed step, PrepareRequest request) {
        List<Table> data = standIns(step, StepInput.DATA);
        List<Table> lookups = standIns(step, StepInput.LOOKUP);
        if (data.size() == 1 && 1 + lookups.size() == step.inputs().size()) {
            new PreparationTrial(step, request.getOptions(), lookups)
                    .columns(data.get(0), faults)
                    .ifPresent(made -> prepared.put(step.name(), made));
        }
    }

    private List<Table> standIns(StudyStep.Computed step, String option) {
        return step.inputs().stream()
                .filter(input -> input.option().equals(option))
                .flatMap(input ->
                        header(step, input).map(header -> PreparationTrial.standIn(input.typed(), header)).stream())
                .toList();
    }

    private Optional<List<String>> header(StudyStep.Computed step, StepInput input) {
        return input.file()
                .flatMap(file -> header(step, file))
                .or(() -> input.step().map(prepared::get));
    }

    private static Optional<FieldDescriptor> tableField(Message.Builder request, StepInput input) {
        return Optional.ofNullable(request.getDescriptorForType()
                        .findFieldByName(input.option().replace('-', '_')))
                .filter(field -> !field.isRepeated());
    }

    private static void check(
            StudyStep.Computed step, StepInput input, NamedColumns columns, List<String> header, StudyFaults faults) {
        for (String name : columns.asTyped(header)) {
            if (Names.match(name, header).isEmpty()) {
                // A name that no option holds is a default, which the analysis may be able to do without.
                optionNaming(name, step.request())
                        .ifPresent(option -> faults.add(new StudyFault(
                                step.lineOf(option),
                                "There is no column '" + name + "' in '" + input.typed() + "'. "
                                        + Names.suggest(name, header))));
            }
        }
    }

    private static Optional<String> optionNaming(String column, Message request) {
        Pattern inTerm = Pattern.compile("(^|[#^])\\s*([ic]\\.)?" + Pattern.quote(column) + "\\s*($|[#^])");
        return RequestOption.allOf(request.getDescriptorForType()).stream()
                .filter(option -> option.rule().getColumnOfCount() > 0)
                .filter(option -> Rules.values(option.holderIn(request.toBuilder()), option.field()).stream()
                        .anyMatch(value -> inTerm.matcher(value.toString()).find()))
                .map(RequestOption::name)
                .findFirst();
    }

    private static Optional<List<String>> header(StudyStep.Computed step, Path file) {
        FileFlags files = new FileFlags();
        new CommandLine(files)
                .setUnmatchedArgumentsAllowed(true)
                .parseArgs(step.flags().toArray(String[]::new));
        AtomicReference<List<String>> header = new AtomicReference<>();
        try {
            ReadOptions stopping = files.options().choosingColumns(names -> {
                header.set(names);
                throw new CancellationException();
            });
            TableFiles.read(file, "", stopping, notice -> {});
        } catch (CancellationException | DomarException stoppedOrReportedByTheStep) {
            // The step reads the file in earnest, and says then what is wrong with it.
        }
        return Optional.ofNullable(header.get());
    }
}
