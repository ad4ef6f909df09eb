package dev.domar.cli.study;

import com.google.common.base.Strings;
import dev.domar.cli.study.plan.StudyFault;
import dev.domar.cli.study.plan.StudyStep;
import dev.domar.production.report.regress.PublishedRegression;
import dev.domar.proto.common.v1.Estimate;
import dev.domar.proto.common.v1.Mark;
import dev.domar.proto.common.v1.RunInfo;
import dev.domar.proto.common.v1.Summary;
import dev.domar.proto.production.v1.EstimateOptions;
import dev.domar.proto.production.v1.EstimateResponse;
import dev.domar.proto.production.v1.GroupEstimate;
import dev.domar.proto.production.v1.GroupRegression;
import dev.domar.proto.production.v1.RegressResponse;
import dev.domar.runtime.options.Choices;
import dev.domar.runtime.results.Figure;
import dev.domar.runtime.results.Findings;
import dev.domar.runtime.results.Grid;
import dev.domar.runtime.results.ModelColumn;
import dev.domar.runtime.results.Phrases;
import dev.domar.runtime.results.SideBySide;
import dev.domar.runtime.results.Text;
import dev.domar.tables.Column;
import dev.domar.tables.Names;
import dev.domar.tables.Table;
import dev.domar.tables.TextColumn;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The results of several steps in one table. Regressions and production functions stand as journals print them. Any
 * other analysis gives the rows of its headline, so a new one needs no code here.
 */
final class JointTable {
    private static final List<String> VALUES = List.of("estimate", "value");
    private static final int DIGITS = 4;

    private final StudyStep.Joint table;
    private final List<Model> models = new ArrayList<>();

    private record Term(String name, double value, double stdError) {}

    /** @param name the step, and the group if the step has several */
    private record Model(String step, String name, List<Term> terms, ModelColumn column) {}

    private JointTable(StudyStep.Joint table) {
        this.table = table;
    }

    static Summary of(StudyStep.Joint table, Function<String, StepResult> results) {
        JointTable joint = new JointTable(table);
        table.needs().forEach(step -> joint.add(step, results.apply(step)));
        return joint.summary();
    }

    static RunInfo warnings(StudyStep.Joint table, Function<String, StepResult> results) {
        RunInfo.Builder run = RunInfo.newBuilder();
        table.needs()
                .forEach(step -> run.mergeFrom(
                        StudyReport.attributed(step, results.apply(step).run())));
        return run.build();
    }

    private void add(String step, StepResult result) {
        int before = models.size();
        if (result.response() instanceof RegressResponse regressions) {
            for (GroupRegression fit : regressions.getGroupsList()) {
                List<Term> terms = fit.getCoefficientsList().stream()
                        .map(c -> new Term(c.getTerm(), c.getEstimate(), c.getStdError()))
                        .toList();
                String name =
                        label(fit.getOutcome(), fit.getGroup(), fit.getStep() == 0 ? "" : "step " + fit.getStep());
                models.add(new Model(step, name, terms, PublishedRegression.column(regressions.getOptions(), fit)));
            }
        } else if (result.response() instanceof EstimateResponse estimates) {
            EstimateOptions options = estimates.getOptions();
            estimates.getGroupsList().forEach(group -> addEstimate(step, options.getMethod(), options.getBy(), group));
            estimates
                    .getComparisonsList()
                    .forEach(other -> other.getGroupsList()
                            .forEach(group -> addEstimate(step, other.getMethod(), options.getBy(), group)));
        } else {
            addHeadline(step, result.headline());
        }
        // A step whose every result is suppressed still has its place.
        if (models.size() == before) {
            models.add(new Model(step, "", List.of(), new ModelColumn()));
        }
    }

    private void addEstimate(String step, dev.domar.proto.production.v1.Method method, String by, GroupEstimate group) {
        String word = Choices.word(method.getValueDescriptor());
        List<Term> terms = new ArrayList<>();
        group.getCoefficientsList().forEach(c -> terms.add(term(c.getTerm(), c)));
        if (group.hasReturnsToScale()) {
            terms.add(term("returns_to_scale", group.getReturnsToScale()));
        }
        ModelColumn column = column(terms).heading("Method", word);
        if (!by.isEmpty()) {
            column.heading(by, group.getGroup());
        }
        column.statistic("N", Text.count(group.getRows())).statistic("Firms", Text.count(group.getFirms()));
        if (group.getIdentification().getVerdictValue() != 0) {
            column.statistic(
                    "Verdict",
                    Choices.word(group.getIdentification().getVerdict().getValueDescriptor()));
        }
        models.add(new Model(step, label(word, group.getGroup()), terms, column));
    }

    // The column `term` or `statistic` names a row, and the other labels say which model it belongs to.
    private void addHeadline(String step, Table headline) {
        Optional<Column> values =
                VALUES.stream().flatMap(name -> headline.find(name).stream()).findFirst();
        Optional<Column> names = headline.find("term").or(() -> headline.find("statistic"));
        if (values.isEmpty() || names.isEmpty()) {
            throw new StudyFault(
                    table.heading().line(),
                    "Step '" + step + "' has no estimates or statistics to put in a table. Leave it out.");
        }
        List<Column> labels = headline.columns().stream()
                .filter(column -> column instanceof TextColumn
                        && !column.name().equals(names.get().name()))
                .toList();
        double[] numbers = headline.numbers(values.get().name(), "table");
        Optional<double[]> errors = headline.find("std_error").map(column -> headline.numbers(column.name(), "table"));
        Map<String, List<Term>> groups = new LinkedHashMap<>();
        for (int i = 0; i < headline.rows(); i++) {
            int row = i;
            groups.computeIfAbsent(
                            label(labels.stream()
                                    .map(column -> column.text(row))
                                    .toArray(String[]::new)),
                            name -> new ArrayList<>())
                    .add(new Term(
                            names.get().text(row),
                            numbers[row],
                            errors.map(all -> all[row]).orElse(Double.NaN)));
        }
        groups.forEach((name, terms) ->
                models.add(new Model(step, name, terms, column(terms).heading("Of", name))));
    }

    private Summary summary() {
        List<String> all = models.stream()
                .flatMap(model -> model.terms().stream())
                .map(Term::name)
                .distinct()
                .toList();
        for (String wanted : table.only()) {
            if (!all.isEmpty() && !all.contains(wanted)) {
                throw new StudyFault(
                        table.heading().line(),
                        "None of these steps has '" + wanted + "'. " + Names.suggest(wanted, all));
            }
        }
        List<String> shown = table.only().isEmpty() ? all : table.only();
        List<Model> kept = models.stream()
                .filter(model ->
                        model.terms().isEmpty() || model.terms().stream().anyMatch(term -> shown.contains(term.name())))
                .toList();
        Findings findings = new Findings(
                table.heading().title().isEmpty()
                        ? "Results side by side"
                        : table.heading().title(),
                true);
        shown.stream().findFirst().ifPresent(term -> findings.finding(finding(kept, term)));
        shown.stream()
                .filter(term -> kept.stream()
                                .filter(model -> Double.isFinite(value(model, term)))
                                .count()
                        > 1)
                .findFirst()
                .ifPresent(term -> findings.chart(() -> figure(kept, term)));
        boolean estimated = kept.stream()
                .anyMatch(model -> model.column().hasStatistics()
                        || model.terms().stream().anyMatch(term -> !Double.isNaN(term.stdError())));
        if (estimated) {
            List<ModelColumn> columns = kept.stream()
                    .map(model -> model.column().heading("Step", model.step()))
                    .toList();
            if (!table.only().isEmpty()) {
                columns.forEach(column -> column.retainTerms(shown));
            }
            SideBySide.write(
                    findings,
                    "Estimates",
                    columns,
                    "Standard errors, of the kind that each step chose, are in parentheses.");
        } else {
            findings.section("Statistics").table(statistics(kept, shown));
        }
        Grid headline = new Grid()
                .text("step")
                .text("model")
                .text("term")
                .scientific("estimate")
                .scientific("std_error");
        kept.forEach(model -> model.terms().stream()
                .filter(term -> shown.contains(term.name()))
                .forEach(term -> headline.row(model.step(), model.name(), term.name(), term.value(), term.stdError())));
        return findings.headline(headline.table()).summary();
    }

    /** How the table's first row varies across its models. */
    private static String finding(List<Model> models, String term) {
        List<Model> known = models.stream()
                .filter(model -> Double.isFinite(value(model, term)))
                .toList();
        if (known.isEmpty()) {
            return "";
        }
        return "The result for '" + term + "' "
                + Phrases.range(known, model -> value(model, term), model -> shortName(model, known)) + ".";
    }

    private static Figure figure(List<Model> models, String name) {
        List<Term> terms = models.stream().map(model -> term(model, name)).toList();
        double[] values = terms.stream().mapToDouble(Term::value).toArray();
        Figure figure = new Figure("The results for " + name, "Step", name)
                .categories(withoutCommonStem(
                        models.stream().map(model -> shortName(model, models)).toList()));
        DoubleFunction<double[]> shifted = errors -> terms.stream()
                .mapToDouble(term -> term.value() + errors * term.stdError())
                .toArray();
        return terms.stream().allMatch(term -> Double.isNaN(term.stdError()))
                ? figure.series("Result", Mark.MARK_BARS, values)
                : figure.series("Result", Mark.MARK_POINTS, values)
                        .intervals(shifted.apply(-2), shifted.apply(2))
                        .caption("Whiskers reach two standard errors to each side.");
    }

    // The variants of a repeated step all start with its name, and an axis cuts long labels short.
    private static List<String> withoutCommonStem(List<String> names) {
        int stem = names.stream().reduce(Strings::commonPrefix).orElse("").lastIndexOf('-') + 1;
        return names.stream().map(name -> name.substring(stem)).toList();
    }

    private static String shortName(Model model, List<Model> all) {
        boolean shared =
                all.stream().filter(other -> other.step().equals(model.step())).count() > 1;
        return shared ? label(model.step(), model.name()) : model.step();
    }

    // The longer side runs down the page.
    private static Grid statistics(List<Model> models, List<String> names) {
        Grid grid = new Grid().text(" ");
        if (models.size() > names.size()) {
            names.forEach(name -> grid.general(name, DIGITS));
            models.forEach(model -> grid.row(Stream.concat(
                            Stream.of(label(model.step(), model.name())),
                            names.stream().map(name -> value(model, name)))
                    .toArray()));
        } else {
            models.forEach(model -> grid.general(label(model.step(), model.name()), DIGITS));
            names.forEach(name ->
                    grid.row(Stream.concat(Stream.of(name), models.stream().map(model -> value(model, name)))
                            .toArray()));
        }
        return grid;
    }

    private static double value(Model model, String name) {
        return term(model, name).value();
    }

    private static Term term(Model model, String name) {
        return model.terms().stream()
                .filter(term -> term.name().equals(name))
                .findFirst()
                .orElse(new Term(name, Double.NaN, Double.NaN));
    }

    private static Term term(String name, Estimate estimate) {
        return new Term(name, estimate.getEstimate(), estimate.hasStdError() ? estimate.getStdError() : Double.NaN);
    }

    // Without the step's own test there are no stars.
    private static ModelColumn column(List<Term> terms) {
        ModelColumn column = new ModelColumn();
        terms.stream()
                .filter(term -> !Double.isNaN(term.value()))
                .forEach(term -> column.term(term.name(), term.value(), term.stdError(), Double.NaN));
        return column;
    }

    private static String label(String... parts) {
        return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(", "));
    }
}
