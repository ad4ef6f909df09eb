package dev.domar.gateway.jobs;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.jdbc.DefaultJdbcCustomization;
import com.github.kagkarlsson.scheduler.jdbc.JdbcCustomization;
import com.github.kagkarlsson.scheduler.jdbc.PostgreSqlJdbcCustomization;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.helper.CustomTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import dev.domar.gateway.config.GatewaySettings;
import dev.domar.gateway.rpc.Threads;
import dev.domar.gateway.store.Database;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands each job to one gateway at a time, and to another when that one's heartbeat stops. */
final class JobQueue {
    private static final Logger LOG = LoggerFactory.getLogger(JobQueue.class);
    private static final int MISSED_HEARTBEATS = 4;

    private final JobRunner runner;
    private final CustomTask<Void> task;
    private final Scheduler scheduler;

    JobQueue(GatewaySettings settings, Database database, JobRunner runner, Duration heartbeat) {
        this.runner = runner;
        // The task's name is stored with every queued job.
        task = Tasks.custom("analysis", Void.class)
                .onFailure(new FailureHandler.OnFailureRetryLater<>(Duration.ofSeconds(2)))
                .onDeadExecutionRevive()
                .execute((instance, context) -> next(runner.run(instance.getId())));
        scheduler = Scheduler.create(database.dataSource(), task)
                .schedulerName(new SchedulerName.Fixed("gateway-" + UUID.randomUUID()))
                .jdbcCustomization(dialect(database))
                .threads((int) settings.positive("domar.jobs.threads", 4))
                .pollingInterval(Duration.ofMillis(500))
                .heartbeatInterval(heartbeat)
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                .shutdownMaxWait(Duration.ofSeconds(5))
                .enableImmediateExecution()
                .build();
    }

    void start() {
        scheduler.start();
    }

    /** Never fails: the job is already safe in the database, where housekeeping will find it. */
    void enqueue(String id) {
        try {
            scheduler.scheduleIfNotExists(task.instance(id), Instant.now());
        } catch (RuntimeException e) {
            LOG.warn("Job {} will be queued later.", id);
        }
    }

    /** Takes no more jobs, lets those in hand finish within the time given, and queues the rest again. */
    void drain(Duration patience) {
        scheduler.pause();
        long deadline = System.nanoTime() + patience.toNanos();
        while (!runner.idle() && System.nanoTime() - deadline < 0) {
            Threads.pause(Duration.ofMillis(50));
        }
        runner.abandon();
        scheduler.stop();
        runner.close();
    }

    private static JdbcCustomization dialect(Database database) {
        return database.isEmbedded()
                ? new DefaultJdbcCustomization(false)
                : new PostgreSqlJdbcCustomization(false, false);
    }

    private static CompletionHandler<Void> next(Optional<Duration> retry) {
        return retry.isEmpty()
                ? new CompletionHandler.OnCompleteRemove<>()
                : (done, operations) ->
                        operations.reschedule(done, Instant.now().plus(retry.get()));
    }
}
