package dev.domar.cli.study;

import dev.domar.cli.connection.Analyst;
import dev.domar.cli.core.ProgressBar;
import dev.domar.client.Invocation;
import dev.domar.client.Outcome;
import dev.domar.proto.common.v1.TableSource;
import dev.domar.runtime.results.Version;
import dev.domar.tables.Table;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;

/** Runs steps in this process. The services start only if a step has to be computed. */
final class LocalEngine implements StepEngine {
    private final Analyst analyst;
    private final PrintWriter err;

    LocalEngine(Analyst analyst, PrintWriter err) {
        this.analyst = analyst;
        this.err = err;
    }

    @Override
    public String version() {
        return Version.CURRENT;
    }

    @Override
    public Optional<String> checksumOf(String dataset) {
        return Optional.empty();
    }

    @Override
    public Finished run(Invocation<?, ?> invocation, String fingerprint) {
        try (ProgressBar progress = new ProgressBar(err, "Stopped. The same command resumes the study.")) {
            // Later steps may read the same rows.
            return new Finished(analyst.run(invocation.onCopies(), List.of(), progress), "", false);
        }
    }

    @Override
    public Table table(Outcome<?> outcome, TableSource source) {
        return outcome.table(source);
    }

    @Override
    public void close() {
        analyst.close();
    }
}
