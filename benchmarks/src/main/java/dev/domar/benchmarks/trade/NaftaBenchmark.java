package dev.domar.benchmarks.trade;

import dev.domar.benchmarks.Bench;
import dev.domar.benchmarks.Benchmark;
import dev.domar.core.Work;
import dev.domar.tables.Groups;
import dev.domar.tables.NumberColumn;
import dev.domar.tables.Table;
import dev.domar.tables.TextColumn;
import dev.domar.tables.files.TableFiles;
import dev.domar.trade.model.tariff.Area;
import dev.domar.trade.model.tariff.DeficitRule;
import dev.domar.trade.model.tariff.ExactSplit;
import dev.domar.trade.model.tariff.TariffData;
import dev.domar.trade.model.tariff.TariffFolder;
import dev.domar.trade.model.tariff.TariffModel;
import dev.domar.trade.model.tariff.TariffOutcome;
import dev.domar.trade.model.tariff.TradeElasticities;
import dev.domar.trade.model.world.Changes;
import dev.domar.trade.rpc.TradeDefaults;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * NAFTA with zero deficits: from tables in memory, through both equilibria, to every region's welfare; and the
 * same with the exact split of real income, both warm and as a whole process from the files.
 */
public final class NaftaBenchmark implements Benchmark {
    private static final String FOLDER = "data/nafta";
    private static final String LARGE = "large";
    private static final int TARGET = 100;
    private static final int TARGET_WITH_SPLIT = 10;
    private static final int TARGET_WHOLE_PROCESS = 5;

    @Override
    public String name() {
        return "trade-nafta";
    }

    @Override
    public void run(Bench bench) throws Exception {
        Optional<Path> folder = bench.shared(FOLDER);
        if (folder.isEmpty()) {
            return;
        }
        List<Table> tables = read(folder.get());
        double seconds = bench.warmSeconds(job(tables));
        double mexico =
                100 * job(tables).call()[outcome(tables).geography().countries().find("Mexico")];
        bench.time("NAFTA, warm", seconds);
        double withSplit = bench.warmSeconds(() -> ExactSplit.of(outcome(tables), TradeDefaults.ACCURACY, Work.LOCAL));
        bench.time("NAFTA with the exact split, warm", withSplit);
        bench.peer("cp2015.R").ifPresent(peer -> {
            bench.agree("Mexico's welfare, in percent,", mexico, peer.value("mexico"), 1e-4);
            bench.compare("NAFTA", seconds, "R cp2015", peer.value("seconds"), TARGET);
            bench.compare(
                    "NAFTA with the exact split", withSplit, "R cp2015", peer.value("seconds"), TARGET_WITH_SPLIT);
        });
        wholeProcess(folder.get(), bench);
        bench.tenTimes("NAFTA", "usual", LARGE);
    }

    private static void wholeProcess(Path folder, Bench bench) throws Exception {
        double seconds = bench.medianSeconds(() -> bench.domar("", "trade", "tariffs", folder));
        bench.time("NAFTA with the exact split, whole process", seconds);
        if (bench.peer("cp2015.R", folder).isPresent()) {
            double theirs = Bench.median(() -> bench.peer("cp2015.R", folder).orElseThrow())
                    .seconds();
            bench.compare("NAFTA, whole process", seconds, "R cp2015", theirs, TARGET_WHOLE_PROCESS);
        }
    }

    @Override
    public double measure(String variant, Bench bench) throws Exception {
        List<Table> tables = read(bench.shared(FOLDER).orElseThrow());
        return bench.warmSeconds(job(
                variant.equals(LARGE)
                        ? tables.stream().map(NaftaBenchmark::tenfold).toList()
                        : tables));
    }

    private static List<Table> read(Path folder) {
        return Stream.of(
                        "trade.csv.gz",
                        "intermediate_consumption.csv.gz",
                        "final_consumption.csv",
                        "value_added.csv",
                        "theta.csv")
                .map(name -> TableFiles.read(folder.resolve(name)))
                .toList();
    }

    private static Callable<double[]> job(List<Table> tables) {
        return () -> {
            TariffOutcome outcome = outcome(tables);
            return IntStream.range(0, outcome.geography().countries().size())
                    .mapToDouble(region -> new Area(outcome, region)
                            .split(outcome::welfare)
                            .total()
                            .total())
                    .toArray();
        };
    }

    private static TariffOutcome outcome(List<Table> tables) {
        TariffData data = new TariffFolder(tables.get(0), tables.get(1), tables.get(2), tables.get(3), null)
                .read(null, new Changes(), Work.LOCAL);
        double[] theta =
                TradeElasticities.of(tables.get(4), Double.NaN, data.geography().sectors());
        return new TariffModel(data, theta, DeficitRule.ZERO)
                .compare(data.before(), data.after(), TradeDefaults.ACCURACY, Work.LOCAL);
    }

    /**
     * About ten times the flows and the inputs: every region becomes two, and every sector two or three, among which
     * its values are divided.
     */
    private static Table tenfold(Table table) {
        Table divided = table;
        for (String column : List.of("region", "importer", "exporter", "sector", "input")) {
            divided = table.find(column).isPresent() ? divide(divided, column) : divided;
        }
        return divided;
    }

    private static Table divide(Table table, String column) {
        Groups groups = table.groups(column, column);
        boolean sectors = column.equals("sector") || column.equals("input");
        IntUnaryOperator parts = row -> sectors ? 2 + groups.codes()[row] % 2 : 2;
        int[] rows = IntStream.range(0, table.rows())
                .flatMap(row -> IntStream.range(0, parts.applyAsInt(row)).map(unused -> row))
                .toArray();
        List<String> names = IntStream.range(0, table.rows())
                .boxed()
                .flatMap(row -> IntStream.range(0, parts.applyAsInt(row))
                        .mapToObj(part -> groups.label(groups.codes()[row]) + " " + part))
                .toList();
        double[] values = table.numbers("value", "value");
        boolean elasticities = table.columns().size() == 2;
        return table.select(rows)
                .with(TextColumn.of(column, names))
                .with(new NumberColumn(
                        "value",
                        Arrays.stream(rows)
                                .mapToDouble(row -> values[row] / (elasticities ? 1 : parts.applyAsInt(row)))
                                .toArray()));
    }
}
