package dev.domar.mesh.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.domar.mesh.launch.Launcher;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.opentest4j.TestAbortedException;

/** Gives a test the one mesh that all share, with every server running. */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
public abstract class MeshTest {
    private static Mesh shared;

    protected Mesh mesh;

    @RegisterExtension
    final AfterTestExecutionCallback showLogs = context -> context.getExecutionException()
            .filter(error -> !(error instanceof TestAbortedException))
            .ifPresent(error -> System.err.println(mesh.logTails()));

    @BeforeEach
    final void restoreMesh() throws Exception {
        mesh = shared();
        mesh.restore();
    }

    @AfterEach
    final void tidyMesh() {
        if (mesh != null) {
            mesh.tidy();
        }
    }

    private static synchronized Mesh shared() throws Exception {
        if (shared == null) {
            Launcher launcher = Launcher.chosen();
            Optional<String> obstacle = launcher.obstacle();
            obstacle.ifPresent(reason -> System.err.println("Skipped: " + reason));
            assumeTrue(obstacle.isEmpty(), obstacle.orElse(""));
            shared = new Mesh(launcher);
            // A hook, so that the servers end even if the test run is interrupted.
            Runtime.getRuntime().addShutdownHook(new Thread(MeshTest::stop));
        }
        return shared;
    }

    private static void stop() {
        try {
            shared.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
