package dev.domar.mesh.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import java.util.UUID;

/** The cluster that {@code .ci/postgres start} made. */
public final class Postgres {
    private static final Path ROOT = Path.of(System.getProperty("domar.root", ".."));
    private static final Path URL = ROOT.resolve("target/postgres/url");
    private static final String ABSENT = "PostgreSQL is not running. Start it with: .ci/postgres start";

    private Postgres() {}

    /** Skips the test if there is no cluster, or fails it in CI. */
    public static void require() {
        if ("true".equals(System.getenv("CI"))) {
            assertThat(URL).as(ABSENT).exists();
        } else if (!Files.exists(URL)) {
            System.err.println("Skipped: " + ABSENT);
        }
        assumeTrue(Files.exists(URL), ABSENT);
    }

    /** Stops it without warning its clients, and starts it again. */
    public static void restart() {
        Commands.run(ROOT, ROOT.resolve(".ci/postgres").toString(), "restart");
    }

    /** The URL of a new, empty database, if there is a cluster. */
    static Optional<String> newDatabase() throws IOException, SQLException {
        if (!Files.exists(URL)) {
            return Optional.empty();
        }
        String url = Files.readString(URL).strip();
        String name = "mesh_" + UUID.randomUUID().toString().replace("-", "");
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE DATABASE " + name);
        }
        return Optional.of(url.replace("/postgres?", "/" + name + "?"));
    }
}
