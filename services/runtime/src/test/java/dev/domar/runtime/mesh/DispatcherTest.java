package dev.domar.runtime.mesh;

import static dev.domar.runtime.testing.Waiting.inBackground;
import static dev.domar.runtime.testing.Waiting.refusal;
import static dev.domar.runtime.testing.Waiting.until;
import static dev.domar.runtime.testing.Waiting.workUntil;
import static org.assertj.core.api.Assertions.assertThat;

import dev.domar.client.AnalysisClient;
import dev.domar.client.Statuses;
import dev.domar.numerics.errors.InputException;
import dev.domar.proto.common.v1.Progress;
import dev.domar.runtime.server.Host;
import dev.domar.runtime.testing.Servers;
import dev.domar.runtime.testing.Toy;
import io.grpc.Context;
import io.grpc.Status.Code;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

@Timeout(120)
class DispatcherTest {
    private static final int UNITS = 40;

    @RegisterExtension
    final Servers servers = new Servers();

    private final AtomicBoolean released = new AtomicBoolean();
    private final Set<Integer> onFirst = ConcurrentHashMap.newKeySet();
    private final Set<Integer> onSecond = ConcurrentHashMap.newKeySet();
    private Host first;
    private Host second;
    private Host gateway;

    @Test
    void shortCallsTakeTurnsAndAreNotSplit() {
        AtomicInteger here = new AtomicInteger();
        AtomicInteger there = new AtomicInteger();
        Dispatcher dispatcher = over(
                Toy.bootstrap((index, work) -> here.incrementAndGet()),
                Toy.bootstrap((index, work) -> there.incrementAndGet()),
                "split-after=1m");
        for (int i = 0; i < 10; i++) {
            dispatcher.run(Toy.invocation(UNITS), step -> {});
        }
        assertThat(here).hasValue(5 * UNITS);
        assertThat(there).hasValue(5 * UNITS);
        assertThat(counter(gateway, "domar.shards")).isZero();
    }

    @Test
    void longWorkIsSplitAndItsProgressAddedUp() {
        Dispatcher dispatcher = overHeldReplicas();
        List<Progress> reports = new CopyOnWriteArrayList<>();
        var run = inBackground(() -> dispatcher.run(Toy.invocation(UNITS), reports::add));
        awaitShards(gateway);
        released.set(true);

        assertThat(Toy.draws(run.join().response())).isEqualTo(Toy.expected(UNITS));
        assertThat(onFirst).hasSize(UNITS / 2).doesNotContainAnyElementsOf(onSecond);
        assertThat(reports).allMatch(step -> step.getTotal() == UNITS);
        assertThat(reports.stream().map(Progress::getDone).toList()).isSorted().endsWith((long) UNITS);
    }

    @Test
    void theShardOfALostReplicaRunsOnAnother() {
        Dispatcher dispatcher = overHeldReplicas();
        var run = inBackground(() -> dispatcher.run(Toy.invocation(UNITS), step -> {}));
        awaitShards(gateway);
        second.close();
        until(() -> second.admission().running() == 0);
        released.set(true);

        assertThat(Toy.draws(run.join().response())).isEqualTo(Toy.expected(UNITS));
        assertThat(onFirst).hasSize(UNITS);
        assertThat(counter(gateway, "domar.retries")).isPositive();
    }

    @Test
    void cancellingStopsEveryShard() {
        Dispatcher dispatcher = overHeldReplicas();
        Context.CancellableContext context = Context.current().withCancellation();
        var run =
                inBackground(() -> refusal(() -> context.run(() -> dispatcher.run(Toy.invocation(UNITS), step -> {}))));
        awaitShards(gateway);
        context.cancel(null);

        assertThat(run.join().getStatus().getCode()).isEqualTo(Code.CANCELLED);
        until(() -> first.admission().running() + second.admission().running() == 0);
        assertThat(counter(gateway, "domar.retries")).isZero();
    }

    @Test
    void theLowestFailingUnitWinsAsInOneProcess() {
        Toy failing = Toy.bootstrap((index, work) -> {
            if (index < UNITS / 2) {
                workUntil(work, released::get);
            }
            if (index == 3 || index == UNITS / 2) {
                throw new InputException("BAD", "data", "Unit " + index + ".");
            }
        });
        Dispatcher dispatcher = over(failing, failing, "split-after=10ms");
        var run = inBackground(() -> refusal(() -> dispatcher.run(Toy.invocation(UNITS), step -> {})));
        until(() -> counter(gateway, "domar.shards") == 2);
        released.set(true);
        assertThat(run.join().getMessage()).endsWith("Unit 3.");
    }

    @Test
    void aServiceThatAsksAnotherSplitsThatWorkToo() {
        overHeldReplicas();
        Host markup = servers.serve(Toy.asking(), addresses());
        awaitHealthy(markup);
        AnalysisClient client = new AnalysisClient(servers.channel(markup.port()));
        var run = inBackground(() -> client.run(Toy.invocation(Toy.OUTER, Toy.ones(10), UNITS)));
        awaitShards(markup);
        released.set(true);
        assertThat(Toy.draws(run.join().response())).isEqualTo(Toy.expected(UNITS));
        assertThat(onSecond).hasSize(UNITS / 2);
    }

    @Test
    void aFullReplicaIsPassedOverAndTwoAreARefusal() {
        Dispatcher dispatcher = over(Toy.bootstrap(), Toy.bootstrap(), "capacity.calls=1", "capacity.queue=0");
        first.admission().enter();
        for (int i = 0; i < 2; i++) {
            assertThat(Toy.draws(dispatcher.run(Toy.invocation(1), step -> {}).response()))
                    .isEqualTo(Toy.expected(1));
        }
        second.admission().enter();
        assertThat(Statuses.reason(refusal(() -> dispatcher.run(Toy.invocation(1), step -> {}))))
                .isEqualTo("OVERLOADED");
    }

    @Test
    void theServiceThatIsDownIsNamedAcrossAHop() {
        Host production = servers.serve(Toy.bootstrap());
        Host markup = servers.serve(
                Toy.asking(), "services.production=" + Servers.address(production), "services.wait=100ms");
        production.close();
        Dispatcher dispatcher = servers.gateway("services.markup=" + Servers.address(markup), "services.wait=1m")
                .dispatcher();

        var error = refusal(() -> dispatcher.run(Toy.invocation(Toy.OUTER, Toy.ones(10), 1), step -> {}));
        assertThat(error.getStatus().getCode()).isEqualTo(Code.UNAVAILABLE);
        assertThat(error.getMessage()).contains("The production service cannot be reached");
        assertThat(Statuses.retryDelay(error)).isPresent();
    }

    @Test
    void aReplicaThatFailsItsHealthCheckGetsNoCalls() {
        released.set(true);
        Dispatcher dispatcher = over(held(onFirst), held(onSecond), "split-after=1m", "drain.delay=1s");
        new Thread(second::close).start();
        until(() -> gateway.meters().get("domar.replicas.healthy").gauge().value() == 1);
        dispatcher.run(Toy.invocation(1), step -> {});
        dispatcher.run(Toy.invocation(1), step -> {});
        assertThat(onSecond).isEmpty();
    }

    private Dispatcher overHeldReplicas() {
        return over(held(onFirst), held(onSecond), "split-after=10ms");
    }

    private Toy held(Set<Integer> computed) {
        return Toy.bootstrap((index, work) -> {
            workUntil(work, released::get);
            computed.add(index);
        });
    }

    private Dispatcher over(Toy one, Toy other, String... settings) {
        first = servers.serve(one, settings);
        second = servers.serve(other, settings);
        gateway = servers.gateway(addresses());
        Dispatcher dispatcher = gateway.dispatcher();
        awaitHealthy(gateway);
        return dispatcher;
    }

    private String addresses() {
        return "services.production=" + Servers.address(first) + "," + Servers.address(second);
    }

    private void awaitShards(Host splitter) {
        until(() -> counter(splitter, "domar.shards") == 2
                && first.admission().running() == 1
                && second.admission().running() == 1);
    }

    private static void awaitHealthy(Host caller) {
        until(() -> caller.meters().get("domar.replicas.healthy").gauge().value() == 2);
    }

    private static double counter(Host host, String name) {
        return host.meters().get(name).counter().count();
    }
}
