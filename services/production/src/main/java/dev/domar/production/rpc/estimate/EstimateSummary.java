package dev.domar.production.rpc.estimate;

import dev.domar.numerics.errors.Warning;
import dev.domar.production.model.Inference.Interval;
import dev.domar.production.model.estimate.Bootstrap;
import dev.domar.production.model.estimate.Estimation;
import dev.domar.production.model.estimate.GroupResult;
import dev.domar.production.model.estimate.RowResults;
import dev.domar.production.model.estimate.sample.Solution.Root;
import dev.domar.production.model.estimate.sample.Specification;
import dev.domar.production.model.estimate.sample.Terms;
import dev.domar.production.model.estimate.sample.Units;
import dev.domar.runtime.results.Findings;
import dev.domar.runtime.results.Grid;
import dev.domar.runtime.results.SectionWriter;
import dev.domar.runtime.results.Text;
import dev.domar.tables.Names;
import dev.domar.tables.SampleAccount;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Lays an estimate out for people: model, sample, convergence, estimates, then diagnostics. */
final class EstimateSummary {
    private static final int DECIMALS = 4;

    private final Estimation estimation;
    private final Specification specification;
    private final List<GroupResult> groups;
    private final Terms terms;
    private final boolean grouped;
    private final Findings findings;

    EstimateSummary(Estimation estimation, Findings findings) {
        this.estimation = estimation;
        this.specification = estimation.specification();
        this.groups = estimation.groups();
        this.terms = Terms.of(specification);
        this.grouped = !specification.roles().by().isEmpty();
        this.findings = findings;
    }

    void write(boolean withRows) {
        ModelSection.write(specification, findings.section("Model"));
        sample(findings.section("Sample"));
        convergence(findings.section("Convergence"));
        estimates(findings.section("Estimates"));
        if (specification.choosesByJ()
                || groups.stream().anyMatch(group -> group.roots().size() > 1)) {
            roots(findings.section(specification.choosesByJ() ? "Roots found" : "Local minima found"));
        }
        if (groups.stream().anyMatch(group -> !group.tests().isEmpty())) {
            tests(findings.section("Tests"));
        }
        Map<String, String> empty = RowResults.emptyColumns(specification.method());
        if (withRows && !empty.isEmpty()) {
            empty.forEach(findings.section("Empty per-row columns")::fact);
        }
        headline();
        estimation.warnings().forEach(findings::warn);
        for (GroupResult group : groups) {
            String prefix = grouped ? "Group '" + group.label() + "': " : "";
            group.warnings().forEach(warning -> findings.warn(new Warning(warning.code(), prefix + warning.message())));
        }
        estimation.failures().forEach(findings::fail);
    }

    private void sample(SectionWriter section) {
        section.sample("Data", estimation.account());
        if (specification.lagsNeeded() > 0) {
            SampleAccount lagged = groups.stream()
                    .map(group -> group.sample().lastStageAccount())
                    .reduce(SampleAccount.of(0), Estimation::pool);
            section.sample(specification.method().hasTwoStages() ? "Second stage" : "With lags", lagged);
        }
        long firms = groups.stream()
                .mapToLong(group -> group.sample().panel().firmCount())
                .sum();
        section.fact("Firms", Text.count(firms) + (grouped ? ", counted once in each of their groups" : ""));
        if (grouped) {
            int all = groups.size() + estimation.failures().size();
            section.fact("Groups", groups.size() + " of " + all + " estimated");
            if (!estimation.failures().isEmpty()) {
                section.fact(
                        "",
                        "no estimate for " + Names.list(estimation.failures().keySet()));
            }
        }
    }

    private void convergence(SectionWriter section) {
        boolean iterative = specification.method().hasTwoStages();
        if (!iterative) {
            section.fact("Solution", "closed form");
        } else if (grouped) {
            section.fact("Second stage", "converged in every group that has an estimate");
        } else {
            GroupResult only = groups.get(0);
            only.solution().diagnostics().verdicts().forEach(section::convergence);
            int found = only.roots().size();
            String minima = found == 1 ? "1 minimum" : found + " minima";
            section.fact("Wide search", (specification.choosesByJ() ? Text.count(found, "root") : minima) + " found");
            section.fact("Persistence", Text.fixed(only.roots().get(0).persistence(), DECIMALS));
        }
        Bootstrap bootstrap = estimation.bootstrap();
        if (bootstrap.replicates() > 0) {
            long failed =
                    groups.stream().mapToLong(GroupResult::failedReplicates).sum();
            section.fact(
                    "Bootstrap",
                    Text.count(bootstrap.replicates(), "replicate") + (grouped ? " a group" : "") + ", seed "
                            + bootstrap.seed() + "; " + Text.count(failed) + " failed");
        }
        if (grouped) {
            Grid grid = grid().count("Firms").count("Rows").count("Solutions").fixed("Persistence", DECIMALS);
            grid.count("Failed replicates");
            for (GroupResult group : groups) {
                group.solution().diagnostics().verdicts().forEach(each -> findings.convergence(group.label(), each));
                var panel = group.sample().panel();
                double persistence = iterative ? group.roots().get(0).persistence() : Double.NaN;
                int solutions = Math.max(1, group.roots().size());
                row(
                        grid,
                        group,
                        List.of(panel.firmCount(), panel.size(), solutions, persistence, group.failedReplicates()));
            }
            section.table(grid);
        }
    }

    private void estimates(SectionWriter section) {
        String level = Text.general(100 * estimation.bootstrap().confidence(), 6) + "%";
        Grid grid = grid().text("Term").fixed("Estimate", DECIMALS).fixed("Std. error", DECIMALS);
        grid.fixed("Lower " + level, DECIMALS).fixed("Upper " + level, DECIMALS);
        for (GroupResult group : groups) {
            intervals(grid, group, terms.names(), group.coefficients());
            if (specification.translog()) {
                List<String> names = terms.inputs().stream()
                        .map(input -> "Mean elasticity of " + input)
                        .toList();
                intervals(grid, group, names, group.elasticities());
            }
            String returns = specification.translog() ? "Mean returns to scale" : "Returns to scale";
            intervals(grid, group, List.of(returns), List.of(group.returnsToScale()));
        }
        section.table(grid);
        if (estimation.bootstrap().replicates() > 0) {
            section.note("Standard errors and percentile intervals come from resampling whole firms.");
        } else if (specification.method().hasTwoStages()) {
            section.note("There are no standard errors without the bootstrap.");
        } else {
            section.note("Standard errors are clustered by firm.");
        }
    }

    private void roots(SectionWriter section) {
        boolean byJ = specification.choosesByJ();
        Grid grid = grid().text("Verdict");
        terms.inputs().forEach(input -> grid.fixed(input, DECIMALS));
        grid.fixed("Returns", DECIMALS).fixed("Persistence", DECIMALS).fixed(byJ ? "J" : "Mean square", byJ ? 1 : 6);
        for (GroupResult group : groups) {
            String verdict = "chosen";
            for (Root root : group.roots()) {
                List<Object> cells = new ArrayList<>();
                cells.add(verdict.isEmpty() ? (root.plausible() || !byJ ? "fits worse" : "implausible") : verdict);
                double[] elasticities = Units.apply(group.units().elasticities(), root.coefficients());
                Arrays.stream(elasticities).forEach(cells::add);
                cells.addAll(List.of(Arrays.stream(elasticities).sum(), root.persistence(), root.criterion()));
                row(grid, group, cells);
                verdict = "";
            }
        }
        section.table(grid);
        section.note(
                byJ
                        ? "Roots are shown by their mean elasticities. Those with elasticities in [-0.1, 1.1] and"
                                + " persistence below about 1 come first; among them, the one with the smallest J on a"
                                + " constant, the state inputs, and two lags of the inputs and the first-stage fit."
                        : "The estimate is the lowest minimum.");
    }

    private void tests(SectionWriter section) {
        Grid grid = grid().text("Test")
                .fixed("Chi-squared", 2)
                .count("Degrees of freedom")
                .fixed("p-value", DECIMALS);
        for (GroupResult group : groups) {
            for (GroupResult.Test test : group.tests()) {
                row(grid, group, List.of(test.name(), test.statistic(), test.degreesOfFreedom(), test.pValue()));
            }
        }
        section.table(grid);
    }

    private void headline() {
        Grid grid = new Grid().text("group").text("term");
        List.of("estimate", "std_error", "lower", "upper").forEach(column -> grid.fixed(column, DECIMALS));
        List<String> names = terms.names();
        for (GroupResult group : groups) {
            List<Interval> values = group.coefficients();
            for (int i = 0; i < names.size(); i++) {
                Interval value = values.get(i);
                grid.row(group.label(), names.get(i), value.estimate(), value.stdError(), value.lower(), value.upper());
            }
        }
        findings.headline(grid.table());
    }

    private void intervals(Grid grid, GroupResult group, List<String> names, List<Interval> values) {
        for (int i = 0; i < names.size(); i++) {
            Interval value = values.get(i);
            row(grid, group, List.of(names.get(i), value.estimate(), value.stdError(), value.lower(), value.upper()));
        }
    }

    private Grid grid() {
        return grouped ? new Grid().text(specification.roles().by()) : new Grid();
    }

    private void row(Grid grid, GroupResult group, List<Object> cells) {
        List<Object> row = new ArrayList<>(cells);
        if (grouped) {
            row.add(0, group.label());
        }
        grid.row(row.toArray());
    }
}
