package dev.domar.cli.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.domar.cli.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MergeCommandTest {
    private static final String MODEL =
            " @/panel.csv --levels --id firm --time year --output y --free l --state k --proxy m";
    private static final String ESTIMATE = "estimate" + MODEL + " --bootstrap 10";

    @TempDir
    Path folder;

    @BeforeEach
    void writeSamples() {
        succeed("sample panel --firms 400 --industries 8 --levels --out @/panel.csv");
        succeed("sample world --out @/world.csv");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ESTIMATE,
                ESTIMATE + " --by industry --method lp",
                "markups" + MODEL + " --flexible l --revenue y --cost wage_bill --bootstrap 10",
                "trade shock @/world.csv --home HOME --foreign-productivity 1.1 --sweep",
                "dynamics simulate --periods 200 --burn-in 10 --paths 4"
            })
    void mergedShardsEqualTheUnshardedResult(String command) throws IOException {
        String whole = succeed(command + " --format csv --out @/whole.csv");
        shards(command, 3);
        Files.delete(folder.resolve("panel.csv"));

        assertSameNumbers(succeed("merge @ --format csv --out @/merged.csv"), whole);
        assertSameNumbers(
                Files.readString(folder.resolve("merged.csv")), Files.readString(folder.resolve("whole.csv")));
    }

    @Test
    void theShardsMustBeExactlyOneSet() {
        shards(ESTIMATE, 2);
        succeed(ESTIMATE + " --seed 2 --shard 1/2 --shard-file @/other");
        refused("merge @/0-of-2.shard", "Shard 1/2 is missing");
        refused("merge @/1-of-2.shard", "Shard 0/2 is missing");
        refused("merge @ @/1-of-2.shard", "Shard 1/2 is repeated");
        refused("merge @/0-of-2.shard @/other", "comes from other data, options");
    }

    @Test
    void aFileThatIsNotAnIntactShardIsNamed() throws IOException {
        shards(ESTIMATE, 1);
        Path file = folder.resolve("0-of-1.shard");
        byte[] bytes = Files.readAllBytes(file);
        assertThat(bytes).startsWith('D', 'O', 'M', 'A', 'R', 'S', 'H', 'A', 'R', 'D', 0, 0, 0, 1);
        refused("merge @/panel.csv", "panel.csv' is not a shard");
        refused("merge @/absent", "absent' cannot be read");

        Files.write(file, Arrays.copyOf(bytes, bytes.length - 9));
        refused("merge @", "0-of-1.shard' is damaged");
        bytes[bytes.length / 2]++;
        Files.write(file, bytes);
        refused("merge @", "0-of-1.shard' is damaged");
        bytes[13] = 2;
        Files.write(file, bytes);
        refused("merge @", "written by a later Domar");
    }

    @Test
    void misusedFlagsAreExplained() {
        refused(ESTIMATE + " --shard 4/4", "Number them from 0");
        refused(ESTIMATE + " --shard 0/4 --out @/rows.csv", "Give --out to 'domar merge'");
        refused(ESTIMATE + " --shard-file @", "--shard-file needs --shard");
        refused(ESTIMATE + " --shard 0/4 --shard-file @/no/such", "Cannot write");
        refused("estimate" + MODEL + " --bootstrap 0 --shard 0/2 --shard-file @", "Run it without --shard");
        refused("merge @", "holds no *.shard file");
    }

    private void shards(String command, int count) {
        for (int index = 0; index < count; index++) {
            assertThat(succeed(command + " --shard " + index + "/" + count + " --shard-file @"))
                    .isEmpty();
        }
    }

    private String succeed(String command) {
        Shell result = run(command);
        assertThat(result.status()).as(result.err()).isZero();
        return result.out();
    }

    private void refused(String command, String message) {
        Shell result = run(command);
        assertThat(result.err()).contains(message);
        assertThat(result.status()).isEqualTo(2);
    }

    /** {@code @} stands for the test's folder. */
    private Shell run(String command) {
        return Shell.domar(Arrays.stream(command.split(" "))
                .map(word -> word.startsWith("@") ? Path.of(folder + word.substring(1)) : word)
                .toArray());
    }

    // To 1e-10, because the last bits of vector arithmetic change as the JIT warms up.
    private static void assertSameNumbers(String actual, String expected) {
        assertThat(numbers(expected)).isNotEmpty();
        assertThat(numbers(actual)).containsExactly(numbers(expected), within(1e-10));
    }

    private static double[] numbers(String text) {
        return Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
