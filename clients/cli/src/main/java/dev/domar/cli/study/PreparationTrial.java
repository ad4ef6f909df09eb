package dev.domar.cli.study;

import dev.domar.cli.connection.Analyst;
import dev.domar.cli.study.plan.StudyFault;
import dev.domar.cli.study.plan.StudyFaults;
import dev.domar.cli.study.plan.StudyStep;
import dev.domar.client.Attachments;
import dev.domar.client.Invocation;
import dev.domar.client.Outcome;
import dev.domar.client.Statuses;
import dev.domar.proto.common.v1.OutputOptions;
import dev.domar.proto.production.v1.PrepareOptions;
import dev.domar.proto.production.v1.PrepareRequest;
import dev.domar.proto.production.v1.PrepareResponse;
import dev.domar.proto.production.v1.PrepareStep;
import dev.domar.proto.production.v1.PrepareStep.StepCase;
import dev.domar.proto.production.v1.ProductionServiceGrpc;
import dev.domar.tables.Column;
import dev.domar.tables.NumberColumn;
import dev.domar.tables.Table;
import io.grpc.StatusRuntimeException;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Tries the steps of {@code prepare} on one made-up row. That finds the mistakes in their formulas and names before any
 * data are read, and tells which columns the result will have.
 */
final class PreparationTrial {
    private static final Set<String> WHATEVER_THE_DATA = Set.of("BAD_FORMULA", "UNKNOWN_COLUMN");
    private static final Set<StepCase> KEEP_THE_COLUMNS =
            Set.of(StepCase.EXCLUDE, StepCase.KEEP_IF, StepCase.DROP_DUPLICATES);
    private static final String FIRST_STEP = "Step 1 (";

    private final StudyStep.Computed step;
    private final PrepareOptions options;
    private final List<Table> lookups;

    /** {@code lookups} has a {@link #standIn} for each table that the steps join. */
    PreparationTrial(StudyStep.Computed step, PrepareOptions options, List<Table> lookups) {
        this.step = step;
        this.options = options;
        this.lookups = lookups;
    }

    static Table standIn(String label, List<String> header) {
        return new Table(
                label,
                header.stream()
                        .distinct()
                        .<Column>map(name -> new NumberColumn(name, new double[] {1}))
                        .toList());
    }

    /** The result's columns; or nothing after a mistake, or where they depend on the data. */
    Optional<List<String>> columns(Table standIn, StudyFaults faults) {
        Table row = standIn;
        for (int i = 0; i < options.getStepsCount(); i++) {
            PrepareStep next = options.getSteps(i);
            if (next.hasReshape()) {
                return Optional.empty();
            }
            try {
                row = standIn(row.label(), columnsAfter(next, row));
            } catch (StatusRuntimeException e) {
                String message = String.valueOf(e.getStatus().getDescription());
                if (WHATEVER_THE_DATA.contains(Statuses.reason(e)) && message.startsWith(FIRST_STEP)) {
                    faults.add(new StudyFault(
                            step.lineOf("steps[" + i + "]"),
                            "Step " + (i + 1) + " (" + message.substring(FIRST_STEP.length())));
                    return Optional.empty();
                }
                if (!KEEP_THE_COLUMNS.contains(next.getStepCase())) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(row.names());
    }

    private List<String> columnsAfter(PrepareStep only, Table row) {
        Attachments attachments = new Attachments();
        PrepareRequest request = PrepareRequest.newBuilder()
                .setData(attachments.attach(row))
                .addAllLookups(lookups.stream().map(attachments::attach).toList())
                .setOptions(options.toBuilder().clearSteps().addSteps(only))
                .setOutput(OutputOptions.newBuilder().setRows(true))
                .build();
        try (Analyst analyst = Analyst.local()) {
            Outcome<PrepareResponse> outcome = analyst.run(
                    new Invocation<>(ProductionServiceGrpc.getPrepareMethod(), request, attachments),
                    List.of(),
                    progress -> {});
            return outcome.table(outcome.response().getRows()).names();
        }
    }
}
