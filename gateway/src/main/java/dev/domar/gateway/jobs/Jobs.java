package dev.domar.gateway.jobs;

import dev.domar.gateway.config.GatewaySettings;
import dev.domar.gateway.datasets.Datasets;
import dev.domar.gateway.datasets.Results;
import dev.domar.gateway.datasets.Storage;
import dev.domar.gateway.identity.Quotas;
import dev.domar.gateway.rpc.Handlers;
import dev.domar.gateway.store.Blobs;
import dev.domar.runtime.execution.Admission;
import dev.domar.runtime.mesh.Dispatcher;
import io.grpc.ServerServiceDefinition;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Durable jobs: their services, their workers and their housekeeping. */
public final class Jobs {
    private final JobStore store;
    private final JobQueue queue;
    private final JobRpc rpc;
    private final Duration heartbeat;
    private final Duration drainTime;
    private final AtomicLong queued = new AtomicLong();
    private final AtomicLong running = new AtomicLong();

    /** What jobs use of the rest of the gateway. */
    public record Parts(
            Blobs blobs,
            Datasets datasets,
            Results results,
            Dispatcher dispatcher,
            Admission admission,
            MeterRegistry meters) {}

    public Jobs(GatewaySettings settings, Storage storage, Quotas quotas, Parts parts) {
        heartbeat = settings.duration("domar.jobs.heartbeat", Duration.ofSeconds(5));
        drainTime = settings.duration("domar.jobs.drain-timeout", Duration.ofSeconds(5));
        Duration retention = settings.duration("domar.jobs.retention", Duration.ofDays(7));
        store = new JobStore(storage.database(), storage.blobs(), storage.catalogue(), quotas, retention);
        JobInputs inputs = new JobInputs(storage.blobs(), storage.spool());
        JobRunner runner = new JobRunner(store, inputs, parts, settings.positive("domar.jobs.attempts", 100));
        queue = new JobQueue(settings, storage.database(), runner, heartbeat);
        rpc = new JobRpc(
                new Submissions(store, inputs, queue, parts),
                store,
                new JobViews(storage.database()),
                parts.admission());
        Gauge.builder("domar.jobs.queued", queued::get).register(parts.meters());
        Gauge.builder("domar.jobs.running", running::get).register(parts.meters());
    }

    public List<ServerServiceDefinition> definitions(Handlers handlers) {
        return rpc.definitions(handlers);
    }

    public Duration heartbeat() {
        return heartbeat;
    }

    public void start() {
        queue.start();
    }

    /** Safe to run on every gateway at once. */
    public void keepHouse() {
        store.unscheduled().forEach(queue::enqueue);
        store.deleteExpired();
        queued.set(store.count("QUEUED"));
        running.set(store.count("RUNNING"));
    }

    public void drain() {
        rpc.drain();
        queue.drain(drainTime);
    }
}
