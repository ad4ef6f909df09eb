package dev.domar.trade.rpc;

import dev.domar.core.CountingSort;
import dev.domar.numerics.disclosure.Checker;
import dev.domar.numerics.disclosure.Checker.Subject;
import dev.domar.numerics.disclosure.Contributions;
import dev.domar.proto.trade.v1.GroupInfluence;
import dev.domar.proto.trade.v1.GrowthShare;
import dev.domar.proto.trade.v1.ShockResponse;
import dev.domar.runtime.disclosure.Release;
import dev.domar.trade.model.shock.equilibrium.Producers;
import dev.domar.trade.model.shock.equilibrium.Shock;
import dev.domar.trade.model.shock.equilibrium.ShockOutcome;
import dev.domar.trade.model.shock.scenario.FirmGroup;
import dev.domar.trade.report.ShockCharts;
import dev.domar.trade.report.ShockSummary;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What of a shock to an economy with firms may leave a secure lab. Each split of GDP has a published total, so further
 * groups are hidden. What is left of a sector beside its firms comes from the world table, and is no contribution.
 */
record ShockRelease(ShockOutcome outcome, Shock shock, List<FirmGroup> influenced) {
    private static final String GROWTH = ": real_gdp cpi_gdp average granular gdp_at_base_prices base_price_average"
            + " base_price_granular cpi_average cpi_granular";
    private static final String COUNTRY =
            ": country baseline_gdp wage consumer_prices deflator nominal_gdp real_gdp cpi_gdp gdp_at_base_prices";
    private static final String SHARE = ": group producers weight growth average contribution granular";

    void declare(ShockResponse unchecked, Release release) {
        Checker checker = release.checker();
        Producers producers = outcome.baseline().producers();
        int[] firms = IntStream.range(0, producers.firms().size()).toArray();
        // The response to a shock to some firms is in proportion to their sales.
        if (!checker.passes(Subject.of("value added", ""), cell(firms, producers.valueAdded(), checker))
                || !checker.passesOrIsEmpty(
                        Subject.of("sales of the shocked firms", ""),
                        cell(shock.firms().shocked(), producers.sales(), checker))) {
            return;
        }
        List<String> sectorNames = outcome.baseline().geography().sectors().names();
        ShockResponse.Builder response = unchecked.toBuilder()
                .clearSectors()
                .addAllSectors(passing("sector", unchecked.getSectorsList(), producers.sectors(), sectorNames, checker))
                .clearSizes()
                .addAllSizes(
                        passing("size", unchecked.getSizesList(), producers.sizeBins(), Producers.SIZE_BINS, checker))
                .clearTradeStatuses()
                .addAllTradeStatuses(passing(
                        "trade status",
                        unchecked.getTradeStatusesList(),
                        producers.statuses(),
                        Producers.STATUSES,
                        checker))
                .clearInfluences()
                .addAllInfluences(passingInfluences(unchecked.getInfluencesList(), checker));
        // These are further sums over the sectors, from which the hidden ones could be told apart.
        if (response.getSectorsCount() < unchecked.getSectorsCount()) {
            response.clearSectorGroups().setSectorAverage(Double.NaN).setSectorGranular(Double.NaN);
        }
        ShockResponse results = response.build();
        release.fields(
                        results,
                        "unit numeraire attenuation sector_average sector_granular partners_without_history",
                        "home" + GROWTH,
                        "homogeneous" + GROWTH,
                        "partners.home" + GROWTH,
                        "partners: partner partner_real_gdp homogeneous_real_gdp",
                        "countries" + COUNTRY,
                        "blocs" + COUNTRY,
                        "sectors" + SHARE,
                        "sector_groups" + SHARE,
                        "sizes" + SHARE,
                        "trade_statuses" + SHARE,
                        "history: year partners real_gdp average granular own_series",
                        "influences: group firms domar_weight influence homogeneous_influence cost_growth")
                .redraft(findings -> {
                    new ShockSummary(results, outcome, findings).write();
                    ShockCharts.add(results, outcome, findings);
                })
                .sections("Model|GDP growth in .*")
                .tables("By size|By trade status|By sector|By sector group")
                .sections("Countries|Blocs|Each partner shocked alone|Growth caused by foreign .*|Influence")
                .charts(
                        "GDP growth by (sector|country)|Each partner shocked alone|Growth caused from abroad|Influence (on GDP|and the size of the shock)"
                                + "|(GDP against .*|Attenuation), by partner")
                .finding()
                .headline()
                .warnings("INDEX_MISLEADS");
    }

    private List<GrowthShare> passing(
            String split, List<GrowthShare> groups, int[] codes, List<String> names, Checker checker) {
        Producers producers = outcome.baseline().producers();
        int[][] members =
                CountingSort.groups(Arrays.copyOf(codes, producers.firms().size()), names.size());
        Map<Subject, Contributions> parts = new LinkedHashMap<>();
        for (int group = 0; group < members.length; group++) {
            parts.put(Subject.of(split, names.get(group)), cell(members[group], producers.valueAdded(), checker));
        }
        Set<Subject> passing = checker.passingParts(parts);
        return groups.stream()
                .filter(group -> passing.contains(Subject.of(split, group.getGroup())))
                .toList();
    }

    private List<GroupInfluence> passingInfluences(List<GroupInfluence> groups, Checker checker) {
        Map<Subject, Contributions> parts = new LinkedHashMap<>();
        double[] sales = outcome.baseline().producers().sales();
        influenced.forEach(
                group -> parts.put(Subject.of("influence", group.name()), cell(group.firms(), sales, checker)));
        Set<Subject> passing = checker.passingParts(parts);
        return groups.stream()
                .filter(group -> passing.contains(Subject.of("influence", group.getGroup())))
                .toList();
    }

    private static Contributions cell(int[] firms, double[] amounts, Checker checker) {
        Contributions cell = checker.thresholds().cell();
        Arrays.stream(firms).forEach(firm -> cell.add(amounts[firm]));
        return cell;
    }
}
