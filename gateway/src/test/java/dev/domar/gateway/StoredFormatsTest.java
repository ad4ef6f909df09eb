package dev.domar.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.longrunning.ListOperationsRequest;
import com.google.longrunning.Operation;
import dev.domar.proto.production.v1.EstimateResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every release must open what earlier ones stored. The fixture is the home folder of a stopped 0.1.0 gateway: its H2
 * database, two datasets, one finished job and one still queued. Add a fixture for each new format; never replace one.
 */
class StoredFormatsTest {
    @TempDir
    Path home;

    @Test
    void theHomeOfTheFirstReleaseOpens() throws IOException {
        unzip("home-0.1.0.zip");
        try (Rig rig = new Rig(home, "auth.api-keys", Rig.KEYS)) {
            rig.service.holding = false;
            Caller alpha = rig.as(Rig.ALPHA);
            assertThat(alpha.describe("panel").getFormatVersion()).isEqualTo(1);
            assertThat(alpha.download("panel").numbers("y", "y")).containsExactly(1.5, Double.NaN);
            assertThat(alpha.download("panel").column("firm", "firm").text(1)).isEqualTo("bolt");

            Map<String, Operation> jobs =
                    alpha
                            .operations
                            .listOperations(ListOperationsRequest.getDefaultInstance())
                            .getOperationsList()
                            .stream()
                            .collect(
                                    Collectors.toMap(job -> Caller.metadata(job).getIdempotencyKey(), alpha::await));
            EstimateResponse finished = Caller.response(jobs.get("finished"));
            assertThat(alpha.download(finished.getRows().getDataset()).rows()).isEqualTo(2);
            assertThat(Caller.response(jobs.get("queued")).getRows().getDataset())
                    .isEqualTo("late");
            assertThat(alpha.download("late").numbers("y", "y")).containsExactly(1, 2, 3);
            assertThat(rig.service.started).hasValue(1);
        }
    }

    void unzip(String fixture) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(getClass().getResourceAsStream(fixture))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path file = home.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(zip, file);
            }
        }
    }
}
