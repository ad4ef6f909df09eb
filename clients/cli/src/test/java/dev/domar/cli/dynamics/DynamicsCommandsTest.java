package dev.domar.cli.dynamics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.domar.cli.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DynamicsCommandsTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "dynamics steady --fixed-cost 1 --levels-count 35 | wage,1.40965523",
                "dynamics simulate --periods 500 --burn-in 10 --paths 2 | threshold_max,8",
                "dynamics impulse --steps 2 | half_life,",
                "dynamics calibrate | levels_count,35",
                "dynamics decay | slope,-0.1",
                "dynamics correlate --periods 2000 --cutoffs 5000 | tail_output_5000,-0.",
                "dynamics oligopoly --sectors 10 --firms-per-sector 10 | returns_to_scale,0."
            })
    void modelCommandsPrintTheirHeadlineAndWriteRows(String line, String expected) throws IOException {
        Shell result = Shell.domar(line + " --format csv --out", folder.resolve("rows.csv"));
        assertThat(result.status()).as(result.err()).isZero();
        assertThat(result.out()).startsWith("statistic,value").contains(expected);
        assertThat(Files.readAllLines(folder.resolve("rows.csv"))).hasSizeGreaterThan(8);
    }

    @Test
    void theSampleFeedsTheDataCommands() {
        Path firms = folder.resolve("firms.csv");
        assertThat(Shell.domar("sample granular --firms 200 --periods 20 --out", firms)
                        .status())
                .isZero();
        assertThat(Shell.domar(
                                "granular",
                                firms,
                                "--id firm --time year --sales sales --employment employment --industry industry"
                                        + " --free employment --state capital --proxy materials --gdp gdp --growth growth --dummies 1990")
                        .out())
                .contains("(5) 2nd", "Period 1990", "R-squared", "Firms that moved each period most");
        assertThat(Shell.domar("tail", firms, "--size sales --by year --top 100 --format csv")
                        .out())
                .startsWith("statistic,value,group")
                .contains(",2000");
        assertThat(Shell.domar(
                                "dynamics correlate",
                                firms,
                                "--time year --size sales --top 50 --growth growth --format csv")
                        .out())
                .contains("tail_growth_top50,-0.");
    }

    @ParameterizedTest
    @CsvSource({
        "dynamics steady --alpha 1,--alpha",
        "dynamics simulate --down 1.5,--down",
        "dynamics steady --fixed-cost 1e9,--fixed-cost",
        "dynamics oligopoly --eta 1.1,--theta"
    })
    void impossibleParametersNameTheirFlag(String line, String flag) {
        Shell result = Shell.domar(line);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(flag);
        assertThat(result.out()).isEmpty();
    }
}
