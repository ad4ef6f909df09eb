package dev.domar.cli.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.hash.Hashing;
import com.google.gson.JsonObject;
import dev.domar.cli.Shell;
import dev.domar.cli.compatibility.ServedHome;
import dev.domar.tables.files.TableFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A small study, run here and on a server. */
class RunStudyTest {
    private static final String STUDY = """
            title: Costs & <b>sales</b>
            options: {id: firm, time: year}
            sets:
              model: {output: y, free: l, state: k, bootstrap: 0, method: ols}
            steps:
              - name: clean
                run: prepare
                data: panel.csv
                options:
                  steps:
                    - join: {table: prices.csv, on: year}
                    - derive: {name: real, formula: y - price}
              - name: fit
                run: regress
                data: step:clean
                options: {y: real, x: [l, k]}
                repeat: {absorb: [[], [year]]}
              - {name: tfp, run: estimate, data: panel.csv, use: model}
              - {name: all, table: [fit, tfp], only: [l]}
              - name: economy
                run: dynamics steady
                options:
                  labour-elasticity: {step: tfp, take: estimate, where: {term: l}}
            """;

    @TempDir
    Path folder;

    private Path out;

    @BeforeEach
    void writeData() throws IOException {
        out = folder.resolve("out");
        Shell.domar("sample panel --firms 40 --periods 3 --out", folder.resolve("panel.csv"));
        Files.writeString(folder.resolve("prices.csv"), "year,price\n2011,0\n2012,0.1\n2013,0.3\n");
    }

    @Test
    void writesWhatTheCommandsWouldWithAManifestAndAReport() throws IOException {
        StudyRun run = run(STUDY).succeeded();
        Path clean = folder.resolve("clean.parquet");
        Shell.domar(
                "prepare",
                folder.resolve("panel.csv"),
                "--join",
                folder.resolve("prices.csv"),
                "--on year --derive real=y-price --out",
                clean);
        StudyRun.assertSameTable(out.resolve("clean.rows.parquet"), clean);
        assertThat(out.resolve("fit-year.csv"))
                .hasContent(Shell.domar("regress", clean, "--y real --x l,k --absorb year --format csv")
                        .out());

        double labour = run.number("tfp", "l", "estimate");
        assertThat(TableFiles.read(out.resolve("all.csv")).numbers("estimate", "test"))
                .containsExactly(
                        run.number("fit-none", "l", "estimate"), run.number("fit-year", "l", "estimate"), labour);
        assertThat(out.resolve("all.tex"))
                .content()
                .contains("fit-none & fit-year & tfp", "year effects & No & Yes")
                .doesNotContain("\nk &");
        assertThat(out.resolve("economy.csv"))
                .hasContent(Shell.domar("dynamics steady --format csv --labour-elasticity " + labour)
                        .out());

        JsonObject tfp = run.step("tfp");
        assertThat(tfp.get("seed").getAsLong()).isEqualTo(1);
        assertThat(tfp.getAsJsonObject("options").get("confidence").getAsDouble())
                .isEqualTo(0.95);
        assertThat(tfp.getAsJsonArray("inputs")
                        .get(0)
                        .getAsJsonObject()
                        .get("sha256")
                        .getAsString())
                .isEqualTo(sha256(folder.resolve("panel.csv")));
        assertThat(tfp.getAsJsonObject("outputs").get("tfp.csv").getAsString())
                .isEqualTo(sha256(out.resolve("tfp.csv")));
        assertThat(out.resolve("report.html"))
                .content()
                .contains(
                        "<h1>Costs &amp; &lt;b&gt;sales&lt;/b&gt;</h1>",
                        "href=\"#chapter-6\"",
                        "id=\"chapter-6\"",
                        "data-chart")
                .doesNotContain("chapter-7");
    }

    @Test
    void runsAgainOnlyWhatHasChanged() throws IOException {
        run(STUDY).succeeded();
        String report = Files.readString(out.resolve("report.html"));
        assertThat(run("# A comment.\n" + STUDY).withStatus("computed")).isEmpty();
        assertThat(out.resolve("report.html")).hasContent(report);

        Files.writeString(folder.resolve("prices.csv"), "year,price\n2011,0\n2012,0.2\n2013,0.3\n");
        assertThat(run(STUDY).withStatus("computed")).containsExactly("clean", "fit-none", "fit-year");
        assertThat(run(STUDY.replace("ols", "fe")).withStatus("computed")).containsExactly("tfp", "economy");

        Files.writeString(out.resolve("fit-year.csv"), "edited");
        Files.writeString(out.resolve(".domar/fit-none.json"), "{}");
        assertThat(run(STUDY.replace("ols", "fe")).withStatus("computed")).containsExactly("fit-none", "fit-year");
        assertThat(run(STUDY.replace("ols", "fe"), "--force").withStatus("unchanged"))
                .isEmpty();
    }

    @Test
    void rowsThatWereNotKeptAreComputedAgainOnlyWhenNeeded() throws IOException {
        run(STUDY, "--no-rows").succeeded();
        assertThat(out.toFile().list()).noneMatch(name -> name.endsWith(".parquet"));
        assertThat(run(STUDY, "--no-rows").withStatus("computed")).isEmpty();
        assertThat(run(STUDY.replace("[year]]", "[firm]]"), "--no-rows").withStatus("computed"))
                .containsExactly("clean", "fit-firm");
    }

    @Test
    void aFailureKeepsTheEarlierStepsAndSaysWhichFilesAreOld() throws IOException {
        run(STUDY).succeeded();
        StudyRun failed = run(STUDY.replace("y: real", "y: k"));
        assertThat(failed.shell().status()).isEqualTo(2);
        assertThat(failed.shell().err()).contains("line 16, step 'fit-none'", "Name it once", "out of date: 'all.csv'");
        assertThat(failed.withStatus("unchanged")).containsExactly("clean", "tfp", "economy");
        assertThat(failed.withStatus("not run")).containsExactly("fit-year", "all");
        assertThat(failed.manifest().get("complete").getAsBoolean()).isFalse();
        assertThat(out.resolve("report.html")).content().contains("No result for &#39;fit-none&#39;");
        assertThat(run(STUDY).succeeded().withStatus("computed")).isEmpty();
    }

    @Test
    void noResultReplacesAnInput() throws IOException {
        String before = Files.readString(folder.resolve("panel.csv"));
        out = folder;
        assertThat(run(STUDY.replace("tfp", "panel")).shell().err()).contains("written over, or into, the input");
        assertThat(folder.resolve("panel.csv")).hasContent(before);
    }

    @Test
    void takesTheFlagsThatAreNoFieldsAndTextStaysText() throws IOException {
        Files.writeString(folder.resolve("w.csv"), "exporter;importer;value\nNO;NO;5\nNO;SE;1\nSE;NO;1\nSE;SE;7\n");
        run("steps: [{name: t, run: trade tariffs, data: w.csv, options: {separator: semicolon, theta: 4, importer: [NO], add-points: 10}}]")
                .succeeded();
        assertThat(out.resolve("t.csv"))
                .hasContent(Shell.domar(
                                "trade tariffs",
                                folder.resolve("w.csv"),
                                "--theta 4 --importer NO --add-points 10 --format csv")
                        .out());
    }

    @Test
    void underDisclosureNoFirmReachesTheFolder() throws IOException {
        Files.writeString(
                folder.resolve("firms.csv"),
                "firm,year,sector,sales\nLoneCorp,2020,mining,987654\n"
                        + IntStream.range(0, 30)
                                .mapToObj(i -> "Shop" + i + ",2020,retail," + (10 + i) + "\n")
                                .collect(Collectors.joining()));
        String study = """
                options: {id: firm, time: year}
                steps:
                  - {name: clean, run: prepare, data: firms.csv, options: {steps: [{exclude: firm == 'Shop3'}]}}
                  - {name: table, run: indicators, data: "step:clean", options: {by: sector, value: sales}}
                """;
        Path evidence = folder.resolve("evidence.csv");
        run(study, "--disclosure --evidence " + evidence).succeeded();
        assertThat(out.resolve("clean.rows.parquet")).doesNotExist();
        assertThat(out.resolve("table.csv")).content().contains("retail");
        try (Stream<Path> files = Files.walk(out)) {
            assertThat(files.filter(Files::isRegularFile))
                    .allSatisfy(file -> assertThat(file)
                            .content(StandardCharsets.ISO_8859_1)
                            .doesNotContain("LoneCorp", "Shop3", "987654", "987,654"));
        }
        assertThat(evidence).content().startsWith("step,").contains("table,", "mining");

        assertThat(run(study).shell().err()).contains("must not mix");
        assertThat(run(study, "--min-firms 3").shell().err()).contains("must not mix");
        assertThat(run(study, "--evidence " + out.resolve("e.csv")).shell().err())
                .contains("must stay in the lab");
        out = folder.resolve("open");
        run(study).succeeded();
        assertThat(out.resolve("table.csv")).content().contains("987654");
        assertThat(run(study, "--disclosure").shell().err()).contains("must not mix");
    }

    @Test
    void onAServerStepsAreJobsAndAStoppedRunResumes() throws IOException {
        Path local = run(STUDY).succeeded().out();
        try (ServedHome home = new ServedHome(folder.resolve("home"))) {
            String server = "--server " + home.address();
            out = folder.resolve("stopped");
            StudyRun stopped = run(STUDY.replace("free: l", "free: [l, k]"), server);
            assertThat(stopped.withStatus("failed")).containsExactly("tfp");

            // Nothing but the server remembers the first three steps.
            out = folder.resolve("resumed");
            StudyRun resumed = run(STUDY, server).succeeded();
            assertThat(resumed.withStatus("fetched")).containsExactly("clean", "fit-none", "fit-year");
            assertThat(resumed.withStatus("computed")).containsExactly("tfp", "economy");
            for (String file : List.of("clean.rows.parquet", "fit-year.rows.parquet", "all.csv", "economy.csv")) {
                StudyRun.assertSameTable(out.resolve(file), local.resolve(file));
            }
            assertThat(Shell.domar("datasets list " + server).out())
                    .contains(resumed.step("clean").get("dataset").getAsString());
            assertThat(run(STUDY, server).withStatus("unchanged")).hasSize(5);

            // Once the server has lost a step's rows, the folder's copy serves.
            Shell.domar("jobs delete " + resumed.step("clean").get("job").getAsString() + " " + server);
            assertThat(run(STUDY.replace("[year]]", "[firm]]"), server)
                            .succeeded()
                            .withStatus("computed"))
                    .containsExactly("fit-firm");
        }
    }

    private StudyRun run(String study, String... flags) throws IOException {
        return StudyRun.of(Files.writeString(folder.resolve("study.yaml"), study), out, flags);
    }

    private static String sha256(Path file) throws IOException {
        return Hashing.sha256().hashBytes(Files.readAllBytes(file)).toString();
    }
}
