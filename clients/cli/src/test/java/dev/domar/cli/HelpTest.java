package dev.domar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.domar.runtime.results.Version;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import picocli.CommandLine;

class HelpTest {
    private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|[^\\s'\"])+");

    @TestFactory
    Stream<DynamicTest> everyCommandShowsAnExampleOfItselfThatParses() {
        return tree(Domar.commandLine(""))
                .map(command -> command.getCommandSpec().qualifiedName())
                .map(name -> DynamicTest.dynamicTest(name, () -> {
                    Shell help = Shell.domar((name + " --help").substring("domar ".length()));
                    assertThat(help.status()).isZero();
                    assertThat(help.out()).contains("\nExample");
                    String examples = help.out().substring(help.out().indexOf("\nExample"));
                    assertThat(examples).contains(name);
                    examples.replace("\\\n", " ")
                            .lines()
                            .map(String::strip)
                            .filter(line -> line.startsWith("domar "))
                            .forEach(HelpTest::parse);
                }));
    }

    @Test
    void printsTheVersion() {
        assertThat(Shell.domar("--version").out().strip()).isEqualTo("domar " + Version.CURRENT);
    }

    @Test
    void failsIfTheVersionCannotBeWritten() {
        PrintWriter closed = new PrintWriter(Writer.nullWriter());
        closed.close();
        StringWriter errors = new StringWriter();

        assertThat(Domar.run(new String[] {"--version"}, closed, new PrintWriter(errors)))
                .isEqualTo(1);
        assertThat(errors.toString()).contains("could not be written");
    }

    @Test
    void completesEveryCommand() {
        String script = Shell.domar("completion").out();
        assertThat(tree(Domar.commandLine("")))
                .allSatisfy(command -> assertThat(script)
                        .contains("_picocli_"
                                + command.getCommandSpec().qualifiedName("_").replace("-", "")));
    }

    // Throws on a flag that does not exist, and on a required one that is missing.
    private static void parse(String line) {
        List<String> words = WORD.matcher(line)
                .results()
                .map(MatchResult::group)
                .takeWhile(word -> !word.matches("[|>#&].*"))
                .map(word -> word.replaceAll("^['\"]|['\"]$", ""))
                .toList();
        String[] arguments = words.toArray(String[]::new);
        Domar.commandLine(words.get(1)).parseArgs(Arrays.copyOfRange(arguments, 1, arguments.length));
    }

    private static Stream<CommandLine> tree(CommandLine command) {
        return Stream.concat(
                Stream.of(command),
                command.getSubcommands().values().stream().distinct().flatMap(HelpTest::tree));
    }
}
