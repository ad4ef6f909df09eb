package dev.domar.trade.rpc;

import dev.domar.numerics.errors.Warning;
import dev.domar.proto.trade.v1.HistoryOf;
import dev.domar.proto.trade.v1.ShockOptions;
import dev.domar.proto.trade.v1.ShockRequest;
import dev.domar.proto.trade.v1.ShockResponse;
import dev.domar.runtime.Call;
import dev.domar.runtime.results.Findings;
import dev.domar.tables.Table;
import dev.domar.trade.model.shock.equilibrium.Baseline;
import dev.domar.trade.model.shock.equilibrium.Shock;
import dev.domar.trade.model.shock.equilibrium.ShockOutcome;
import dev.domar.trade.model.shock.scenario.CalibratedWorld;
import dev.domar.trade.model.shock.scenario.Experiments;
import dev.domar.trade.model.shock.scenario.FirmGroup;
import dev.domar.trade.model.shock.scenario.History;
import dev.domar.trade.model.shock.scenario.ShockFile;
import dev.domar.trade.report.Diagnostics;
import dev.domar.trade.report.ExposureCharts;
import dev.domar.trade.report.FirmRows;
import dev.domar.trade.report.ShockCharts;
import dev.domar.trade.report.ShockSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Answers a shock request. */
final class ShockAnalysis {
    private static final String UNIT =
            "Growth from the rebalanced baseline: percent in tables, fractions in CSV and JSON";

    private final ShockRequest request;
    private final Call call;
    private final ShockSettings settings;
    private final @Nullable Table firms;
    private final CalibratedWorld calibration;
    private final Baseline baseline;
    private final Findings findings;
    private final ShockResponse.Builder response = ShockResponse.newBuilder();

    private ShockAnalysis(ShockRequest request, Call call, Calibrations calibrations) {
        this.request = request;
        this.call = call;
        settings = new ShockSettings(request, call.asGiven(request).getOptions());
        firms = Diagnostics.optional(call, request.getFirms(), "firms");
        calibration = calibrations.of(
                new CalibratedWorld.Source(
                        call.table(request.getTable(), "table"),
                        firms,
                        Diagnostics.optional(call, request.getExports(), "exports"),
                        Diagnostics.optional(call, request.getImports(), "imports"),
                        Diagnostics.optional(call, request.getGroups(), "groups"),
                        settings.options.getAggregateList(),
                        settings.options.getKeepLabourSharesList(),
                        settings.options.getHome(),
                        settings.adjustments(),
                        settings.elasticities,
                        settings.accuracy),
                call.work());
        baseline = calibration.baseline();
        findings = call.findings("Response of " + home() + " to a shock");
    }

    static ShockResponse run(ShockRequest request, Call call, Calibrations calibrations) {
        if (!request.hasFirms() && !request.hasExports() && !request.hasImports()) {
            call.readsNoFirms();
        }
        return new ShockAnalysis(request, call, calibrations).answer();
    }

    private ShockResponse answer() {
        Shock shock = shock();
        History history = request.hasHistory()
                ? new History(call.table(request.getHistory(), "history"), settings.history(), baseline.geography())
                : null;
        // First, so that a shard does no more than its share.
        Experiments.Results experiments = experiments();
        call.work().progress("Solving", 0, 0);
        ShockOutcome outcome =
                baseline.solve(shock, settings.profitsVary(), settings.accuracy, "the shock", call.work());
        response.setOptions(settings.options.toBuilder().setHome(home()))
                .setUnit(UNIT)
                .setNumeraire(
                        settings.profitsVary()
                                ? "World gross output"
                                : "Each country's profits plus its deficit, fixed in money")
                .addAllChanges(Diagnostics.changes(calibration.changes()));
        ShockMessages.outcome(response, outcome);
        ShockMessages.experiments(response, experiments, outcome, calibration.sizeBias());
        compareWithHomogeneous(shock, outcome);
        if (history != null) {
            feed(history, experiments.partners());
        }
        experiments.partners().forEach(partner -> findings.convergence(partner.name(), partner.verdict()));
        experiments
                .influences()
                .forEach(influence -> findings.convergence(influence.group().name(), influence.verdict()));
        warn();
        ShockResponse results = response.build();
        new ShockSummary(results, outcome, findings).write();
        ShockCharts.add(results, outcome, findings);
        ExposureCharts.addIntensities(calibration, findings);
        if (call.wantsRows()) {
            response.setRows(call.attach(FirmRows.of(outcome)));
        }
        List<FirmGroup> groups = experiments.influences().stream()
                .map(Experiments.Influence::group)
                .toList();
        response.setRun(findings.run()).setSummary(findings.summary());
        return call.releasing(response.build(), new ShockRelease(outcome, shock, groups)::declare);
    }

    private Shock shock() {
        Shock shock = settings.foreignShock(baseline, country -> country != baseline.home());
        List<ShockFile.Applied> applied = new ArrayList<>(settings.applied(home()));
        if (request.hasShocks()) {
            applied.addAll(ShockFile.read(call.table(request.getShocks(), "shocks"), baseline, shock));
        }
        applied.forEach(one -> response.addShocksBuilder()
                .setShock(one.shock())
                .setOrigin(one.origin())
                .setSector(one.sector())
                .setDestination(one.destination())
                .setFirm(one.firm())
                .setFactor(one.factor()));
        return shock;
    }

    private Experiments.Results experiments() {
        ShockOptions options = settings.options;
        int[] partners = IntStream.range(
                        0, options.getSweep() ? baseline.geography().countries().size() : 0)
                .filter(country -> country != baseline.home())
                .toArray();
        List<FirmGroup> groups = List.of();
        if (options.getInfluence() && firms != null) {
            groups = options.getInfluenceBy().isEmpty()
                    ? FirmGroup.bySize(baseline)
                    : FirmGroup.byColumn(baseline, firms, options.getInfluenceBy());
        }
        return new Experiments(calibration, settings.profitsVary(), settings.accuracy, call.work())
                .run(partners, partner -> settings.foreignShock(baseline, country -> country == partner), groups);
    }

    private void compareWithHomogeneous(Shock shock, ShockOutcome outcome) {
        if (!calibration.hasFirms() || !shock.firms().isEmpty()) {
            return;
        }
        ShockOutcome alike = calibration
                .homogeneous()
                .solve(shock, settings.profitsVary(), settings.accuracy, "the homogeneous economy", call.work());
        findings.convergence("homogeneous firms", alike.verdict());
        response.setHomogeneous(ShockMessages.growth(alike.headline()));
        // A ratio of two rounding errors means nothing.
        if (Math.abs(outcome.home().realGdp()) > 100 * settings.accuracy.tolerance()) {
            response.setAttenuation(alike.home().realGdp() / outcome.home().realGdp());
        }
    }

    private void feed(History history, List<Experiments.Partner> partners) {
        boolean ofGdp = settings.options.getHistoryOf() == HistoryOf.HISTORY_OF_GDP;
        ShockMessages.history(
                response,
                history.feed(
                        home(),
                        partners,
                        partner -> ofGdp ? partner.ownGdp() : settings.options.getForeignProductivity() - 1));
        findings.selection("History", history.account());
        List<String> missing = history.withoutSeries(partners);
        response.addAllPartnersWithoutHistory(missing);
        if (!missing.isEmpty()) {
            findings.warn(new Warning(
                    "PARTNERS_WITHOUT_HISTORY",
                    "These partners have no series in `history`, and get no shock: '" + String.join("', '", missing)
                            + "'."));
        }
    }

    private void warn() {
        calibration.warnings().forEach(findings::warn);
        if (settings.elasticities.variableMarkups() && !calibration.hasFirms()) {
            findings.warn(new Warning(
                    "NO_FIRMS",
                    "Variable `markups` change nothing without `firms`: a whole sector keeps the constant markup."));
        }
    }

    private String home() {
        return baseline.geography().countries().name(baseline.home());
    }
}
