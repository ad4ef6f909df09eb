package dev.domar.cli.prepare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.domar.cli.Domar;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrepareCommandTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        Files.writeString(
                folder.resolve("firms.csv"), "firm,year,sales,staff\na,1,5,2\na,2,14,3\nb,1,9,4\nb,2,22,5\nc,1,1,9\n");
        Files.writeString(folder.resolve("prices.csv"), "year,ppi\n1,100\n2,200\n");
    }

    @Test
    void stepsRunInTheOrderTypedAndFeedARegression() throws IOException {
        assertThat(run("prepare @firms.csv --id firm --time year --derive n=count(sales) --exclude staff>5"
                        + " --deflate sales --index ppi --table @prices.csv --on year --base 100"
                        + " --derive left=count(sales) --winsorize staff --lower 0 --upper 0.5 --into capped"
                        + " --capital k --investment staff --initial sales*2 --depreciation 0.5"
                        + " --format csv --out @real.csv"))
                .as(err.toString())
                .isZero();
        assertThat(Files.readAllLines(folder.resolve("real.csv")))
                .containsExactly(
                        "firm,year,sales,staff,n,left,capped,k",
                        "a,1,5,2,5,4,2,10",
                        "a,2,7,3,5,4,3,8",
                        "b,1,9,4,5,4,3.5,18",
                        "b,2,11,5,5,4,3.5,14");
        assertThat(out.toString()).contains("statistic,value", "step_2_dropped,1", "step_3_changed,2");

        assertThat(run("regress @real.csv --y sales --x staff --errors robust")).isZero();
        assertThat(out.toString()).containsPattern("staff +2\\.0000").contains("robust (HC1)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --within year --trim sales          | --within comes before any step
            --exclude year==1 --within year     | --within does not go with --exclude
            --trim sales --lower 0 --lower 0.1  | --lower is given twice
            --trim sales --lower much           | --lower
            --derive sales==1                   | Write it as 'name = formula'
            --derive g=lag(sales)               | needs --time
            --time year --derive g=lag(sales)   | the firm's column as --id
            --deflate sales                     | --index is required
            """)
    void mistakesNameTheirFlags(String flags, String message) {
        assertThat(run("prepare @firms.csv " + flags)).isEqualTo(2);
        assertThat(err.toString()).contains(message);
    }

    private int run(String line) {
        String[] arguments = line.split(" ", -1);
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = arguments[i].replace("@", folder + "/");
        }
        return Domar.run(arguments, new PrintWriter(out), new PrintWriter(err));
    }
}
