package dev.domar.production.rpc.prepare;

import dev.domar.numerics.errors.Warning;
import dev.domar.production.model.prepare.Preparation;
import dev.domar.production.model.prepare.Preparation.Report;
import dev.domar.proto.common.v1.Mark;
import dev.domar.proto.production.v1.PrepareOptions;
import dev.domar.proto.production.v1.PrepareRequest;
import dev.domar.proto.production.v1.PrepareResponse;
import dev.domar.proto.production.v1.StepReport;
import dev.domar.runtime.Call;
import dev.domar.runtime.results.Figure;
import dev.domar.runtime.results.Findings;
import dev.domar.runtime.results.Grid;
import dev.domar.runtime.results.SectionWriter;
import dev.domar.runtime.results.Text;
import dev.domar.tables.SampleAccount;
import dev.domar.tables.Table;
import java.util.List;
import java.util.stream.IntStream;

/** The Prepare RPC. */
public final class PrepareAnalysis {
    private PrepareAnalysis() {}

    public static PrepareResponse run(PrepareRequest request, Call call) {
        PrepareOptions options = PrepareSteps.resolve(request.getOptions());
        Table data = call.table(request.getData(), "data");
        List<Table> lookups = IntStream.range(0, request.getLookupsCount())
                .mapToObj(i -> call.table(request.getLookups(i), "lookups[" + i + "]"))
                .toList();
        Preparation prepared = Preparation.run(
                data, options.getId(), options.getTime(), new PrepareSteps(lookups).steps(options), call.work());

        Findings findings = call.findings("Prepared data");
        describeTable(findings, data, prepared, call.wantsRows());
        if (!prepared.reports().isEmpty()) {
            describeSteps(findings, prepared.reports());
        }
        PrepareResponse.Builder response = PrepareResponse.newBuilder()
                .setRun(findings.run())
                .setSummary(findings.summary())
                .setOptions(options);
        prepared.reports().forEach(report -> response.addSteps(message(report)));
        if (call.wantsRows()) {
            response.setRows(call.attach(prepared.table()));
        }
        return response.build();
    }

    private static void describeTable(Findings findings, Table data, Preparation prepared, boolean saved) {
        SampleAccount account = SampleAccount.of(data.rows());
        for (int i = 0; i < prepared.reports().size(); i++) {
            Report report = prepared.reports().get(i);
            account = account.less("step " + (i + 1) + " (" + report.step().kind() + ")", report.dropped());
        }
        SectionWriter section = findings.section("Table").sample("Sample", account);
        List<String> names = prepared.table().names();
        if (names.size() > data.columns().size()) {
            section.fact(
                    "New columns",
                    String.join(", ", names.subList(data.columns().size(), names.size())));
        }
        if (!saved) {
            section.note("The prepared table was not asked for, so these counts are the only result.");
        }
        findings.statistic("rows_read", data.rows())
                .statistic("rows_left", prepared.table().rows());
    }

    private static void describeSteps(Findings findings, List<Report> reports) {
        Grid grid = new Grid().text("Step").count("Dropped").count("Changed").count("Rows left");
        SectionWriter section = findings.section("Steps");
        for (int i = 0; i < reports.size(); i++) {
            Report report = reports.get(i);
            int number = i + 1;
            grid.row(
                    number + ". " + report.step().describe(),
                    report.dropped(),
                    report.tally().changed(),
                    report.left());
            findings.statistic("step_" + number + "_dropped", report.dropped())
                    .statistic("step_" + number + "_changed", report.tally().changed());
            List<String> details = report.tally().details().entrySet().stream()
                    .map(detail -> detail.getKey() + ": " + Text.count(detail.getValue()))
                    .toList();
            if (!details.isEmpty()) {
                section.note("Step " + number + ", " + String.join("; ", details) + ".");
            }
            for (Warning warning : report.tally().warnings()) {
                findings.warn(new Warning(warning.code(), "Step " + number + ": " + warning.message()));
            }
        }
        section.table(grid);
        findings.chart(() -> new Figure("Rows left after each step", "Step", "Rows")
                .categories(IntStream.range(0, reports.size())
                        .mapToObj(i -> (i + 1) + ". " + reports.get(i).step().kind())
                        .toList())
                .series(
                        "Rows",
                        Mark.MARK_BARS,
                        reports.stream().mapToDouble(Report::left).toArray()));
    }

    private static StepReport message(Report report) {
        StepReport.Builder message = StepReport.newBuilder()
                .setDescription(report.step().describe())
                .setRowsDropped(report.dropped())
                .setRowsChanged(report.tally().changed())
                .setRowsLeft(report.left());
        report.tally()
                .details()
                .forEach((what, count) ->
                        message.addDetailsBuilder().setWhat(what).setCount(count));
        return message.build();
    }
}
