package dev.domar.cli.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.domar.cli.Shell;
import dev.domar.gateway.routing.Methods;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What is found before any work is done. */
class StudyFileTest {
    private static final String REGRESS = "steps:\n  - name: a\n    run: regress\n    data: d.csv\n";

    @TempDir
    Path folder;

    @BeforeEach
    void writeData() throws IOException {
        Files.writeString(folder.resolve("d.csv"), "firm,sales,staff\n1,2,3\n2,3,5\n3,5,6\n");
    }

    static Stream<Arguments> mistakes() {
        String prepare = REGRESS.replace("regress", "prepare") + "    options:\n      steps:\n";
        return Stream.of(
                Arguments.of("", "line 1: A study needs `steps`"),
                Arguments.of("titel: x\n" + REGRESS, "line 1: A study has no key 'titel'. Did you mean 'title'?"),
                Arguments.of(
                        REGRESS.replace("regress", "trade shok"),
                        "line 3: There is no analysis 'trade shok'. Did you mean 'trade shock'?"),
                Arguments.of(REGRESS.replace("regress", "serve"), "line 3: There is no analysis 'serve'."),
                Arguments.of(
                        REGRESS.replace("d.csv", "e.csv"),
                        "line 4: There is no file 'e.csv'. Paths are relative to the study's file. Did you mean 'd.csv'?"),
                Arguments.of(REGRESS.replace("d.csv", "step:a"), "line 4: No earlier step is named 'a'."),
                Arguments.of(REGRESS.replace("d.csv", "dataset:d"), "line 4: Only a gateway keeps datasets"),
                Arguments.of(REGRESS.replace("name: a", "name: ../a"), "line 2: '../a' cannot be a name"),
                Arguments.of(
                        REGRESS.replace("regress", "reallocation"),
                        "line 2: 'reallocation' needs the option `weight`."),
                Arguments.of(
                        REGRESS + "  - {name: A, run: dynamics steady}",
                        "line 5: The step on line 2 already has the name 'A'."),
                Arguments.of(
                        REGRESS + "    options:\n      clustr: firm",
                        "line 6: 'regress' has no option 'clustr'. Did you mean 'cluster'?"),
                Arguments.of(REGRESS + "    options: {out: x.csv}", "line 5: 'regress' has no option 'out'."),
                Arguments.of(
                        REGRESS + "    options:\n      y: sales\n      x: [i.staf]",
                        "line 7: There is no column 'staf' in 'd.csv'. Did you mean 'staff'?"),
                Arguments.of(
                        REGRESS + "    options: {confidence: 95}",
                        "line 5: `confidence` is 95, but must be above 0 and below 1."),
                Arguments.of(
                        REGRESS + "    options: {lags: 1.5}", "line 5: `lags` is '1.5', but takes a whole number."),
                Arguments.of(
                        REGRESS + "    options: {errors: robst}",
                        "line 5: `errors` cannot be 'robst'. Choose from 'classical', 'robust'"),
                Arguments.of(
                        REGRESS + "    options: {y: [sales, staff]}", "line 5: `y` is a list, but takes one value."),
                Arguments.of(
                        REGRESS + "    options: {time-step: 1,\n      time_step: 2}",
                        "line 6: `time_step` was already given on line 5."),
                Arguments.of(
                        "options: {clustr: firm}\n" + REGRESS,
                        "line 1: No step has the option 'clustr'. Did you mean 'cluster'?"),
                Arguments.of(
                        "sets: {model: {y: sales}}\n" + REGRESS + "    use: modle",
                        "line 6: There is no set 'modle'. Did you mean 'model'?"),
                Arguments.of("sets: {model: {y: sales}}\n" + REGRESS, "line 1: No step uses the set 'model'."),
                Arguments.of(REGRESS + "    repeat: {y: sales}", "line 5: `repeat` takes a list"),
                Arguments.of(
                        REGRESS + "  - {name: t, table: [b]}",
                        "line 5: No earlier step is named 'b'. Did you mean 'a'?"),
                Arguments.of(
                        prepare + "        - {derive: s = sum(sales, firm)}",
                        "line 7: `steps` has no key 'firm)'. Between braces"),
                Arguments.of(
                        prepare + "        - exclude: staff < 1\n          trim: sales",
                        "line 8: `trim` needs an item of its own"),
                Arguments.of(prepare + "        - join: {on: [firm]}", "line 7: `join` needs `table`."),
                Arguments.of(
                        prepare + "        - exclude: staff > 0\n        - derive: s = log(sales",
                        "line 8: Step 2 (derive): The formula 'log(sales' needs ')' at its end"),
                Arguments.of(
                        prepare + "        - keep-columns: [firm, sales]\n        - derive: s = sales / staff",
                        "line 8: Step 2 (derive): There is no column 'staff'"),
                Arguments.of(
                        prepare + "        - derive: size = log(staff)\n"
                                + "  - {name: b, run: regress, data: 'step:a', options: {y: sales, x: [sise]}}",
                        "line 8: There is no column 'sise' in 'step:a'. Did you mean 'size'?"),
                Arguments.of(REGRESS + "    options: {x: [staff\n  - name: b", "line 6: This is not valid YAML"),
                Arguments.of(REGRESS + "---\nsteps: []", "line 5: A second document starts here."),
                Arguments.of("title: !!java.io.File x\n" + REGRESS, "line 1: A study takes no YAML tags."),
                Arguments.of("title: &a [*a]\n" + REGRESS, "line 1: No earlier value has the anchor 'a'."),
                Arguments.of("title: " + "[".repeat(500) + "]".repeat(500), "more than 20 levels of nesting"),
                Arguments.of(
                        "# " + "x".repeat(1 << 20),
                        "more than 1,048,576 bytes. Split it, or raise DOMAR_LIMITS_STUDY_BYTES."),
                Arguments.of(doublingAliases(), "more than 1,048,576 bytes with its aliases written out"),
                Arguments.of(
                        REGRESS + "    repeat: {lags: " + upTo(40) + ", time-step: " + upTo(40) + "}",
                        "line 5: The study has more than 1,000 steps"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("mistakes")
    void aMistakeIsNamedWithItsLineAndNothingIsWritten(String study, String message) throws IOException {
        Shell shell = StudyRun.of(write(study), folder.resolve("out")).shell();
        assertThat(shell.err()).contains(message).endsWith("Nothing was run." + System.lineSeparator());
        assertThat(shell.status()).isEqualTo(2);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void whatDependsOnTheDataIsNoMistakeYet() throws IOException {
        Files.writeString(folder.resolve("long.csv"), "firm,kind,sales\n1,a,2\n1,b,3\n2,a,5\n2,b,7\n3,a,6\n3,b,7\n");
        Path study = write("""
                steps:
                  - name: a
                    run: prepare
                    data: long.csv
                    options:
                      steps:
                        - keep-if: kind != "c" and sales > 1
                        - reshape: {layout: wide, stubs: [sales], key: kind, by: [firm]}
                  - {name: b, run: regress, data: "step:a", options: {y: sales_a, x: [sales_b]}}
                """);
        assertThat(StudyRun.of(study, folder.resolve("out")).succeeded().withStatus("computed"))
                .containsExactly("a", "b");
    }

    @Test
    void everyMistakeIsReportedOnce() throws IOException {
        Shell shell = Shell.domar("run --check", write("""
                steps:
                  - {name: a, run: regres, data: d.csv}
                  - {name: b, run: regress, data: "step:a", options: {lags: -1}, repeat: {y: [sales, staff]}}
                """));
        assertThat(shell.err().lines().filter(line -> line.startsWith("Error"))).hasSize(2);
    }

    @Test
    void repeatsAreCrossedAndAReaderFollowsThem() throws IOException {
        Shell shell = Shell.domar("run --check", write(REGRESS + """
                    cases: {plain: {}, robust: {errors: robust}}
                    repeat: {x: [[staff], [staff, firm]]}
                  - {name: b, run: tail, data: "step:a"}
                  - {name: c, run: regress, data: d.csv, repeat: {x: ["staff#firm", staff]}}
                """));
        assertThat(shell.out().lines())
                .containsExactly(
                        "a-plain-staff",
                        "a-plain-staff+firm",
                        "a-robust-staff",
                        "a-robust-staff+firm",
                        "b-plain-staff",
                        "b-plain-staff+firm",
                        "b-robust-staff",
                        "b-robust-staff+firm",
                        "c-1",
                        "c-2");
    }

    @Test
    void theSchemaHasEveryAnalysisAcceptsTheExamplesAndRefusesMistakes() throws IOException {
        var json = new ObjectMapper().readTree(Shell.domar("run --schema").out());
        assertThat(json.at("/definitions/step/else/properties/run/enum")
                        .valueStream()
                        .filter(name -> !name.asText().startsWith("sample ")))
                .hasSize(Methods.ALL.size());
        assertThat(json.at("/definitions/options-estimate/properties/markov-degree/description")
                        .asText())
                .contains("law of motion", "Default: 3.");
        JsonSchema schema =
                JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(json);
        YAMLMapper yaml = new YAMLMapper();
        try (Stream<Path> examples = Files.list(StudyRun.EXAMPLES)) {
            assertThat(examples.filter(file -> file.toString().endsWith(".yaml")))
                    .hasSize(7)
                    .allSatisfy(example -> {
                        assertThat(schema.validate(yaml.readTree(example.toFile())))
                                .isEmpty();
                        assertThat(Shell.domar("run --check", example).err()).contains("no mistake was found");
                    });
        }
        for (String wrong : List.of("{clustr: firm}", "{confidence: 95}", "{errors: robst}", "{lags: 1.5}")) {
            assertThat(schema.validate(yaml.readTree(REGRESS + "    options: " + wrong)))
                    .as(wrong)
                    .isNotEmpty();
        }
    }

    private Path write(String study) throws IOException {
        return Files.writeString(folder.resolve("study.yaml"), study);
    }

    private static String doublingAliases() {
        return "a0: &a0 x\n"
                + IntStream.range(1, 12)
                        .mapToObj(i -> "a" + i + ": &a" + i + " " + Collections.nCopies(9, "*a" + (i - 1)) + "\n")
                        .collect(Collectors.joining());
    }

    private static List<Integer> upTo(int last) {
        return IntStream.rangeClosed(1, last).boxed().toList();
    }
}
