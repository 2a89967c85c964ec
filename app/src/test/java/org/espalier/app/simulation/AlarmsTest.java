package org.espalier.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.Condition;
import org.espalier.api.AlarmInfo;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelInfo;
import org.espalier.api.Health;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.request.ImportChannel;
import org.espalier.app.engine.request.PinRoute;
import org.espalier.app.engine.request.Place;
import org.espalier.app.engine.request.Request;
import org.espalier.app.engine.request.SetOptions;
import org.espalier.app.engine.request.Unpin;
import org.espalier.app.model.Ports;
import org.espalier.routing.net.Port;
import org.espalier.routing.policy.ChannelOption;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.PinSetup;
import org.espalier.routing.policy.Words;
import org.junit.jupiter.api.Test;

/** Real engines raise and clear alarms for simulated faults, and raise none without. Every source sends. */
class AlarmsTest {
    @Property(seed = "1", tries = 60)
    void movesTakeoversAndRestartsRaiseNone(@ForAll long seed) {
        Site site = new Site(seed, 3);
        site.time.every(500, () -> assertThat(site.alarms()).isEmpty());
        for (int step = 0; step < 12; step++) {
            ChannelId id = site.time.pick(site.ids);
            int choice = site.time.between(0, 5);
            if (choice == 0) {
                List.copyOf(site.cluster.nodes.values()).forEach(SimNode::crash);
                site.time.runFor(site.time.between(0, 20_000));
                List.of("one", "two").forEach(site::start);
            } else if (choice == 1) {
                site.cluster.moveTo(site.time.between(0, SimCluster.PARTITIONS - 1),
                        site.time.pick(site.cluster.running()));
            } else {
                site.pin(id, site.time.pick(site.switches));
            }
            site.time.runFor(site.time.between(0, 8000));
        }
        site.time.runFor(40_000);
        assertThat(site.ids).extracting(id -> site.describe(id).health()).containsOnly(Health.FLOWING);
    }

    @Test
    void aSilentSourceIsOneAlarmWithinFifteenSeconds() {
        Site site = new Site(1, 20);
        site.isSending = false;
        site.time.runFor(15_000);
        assertThat(site.alarms()).containsExactly(entry("source-silent: no packets arrive at of:a/1", 20));
        assertThat(site.describe(site.ids.get(0)).health()).isEqualTo(Health.SILENT);
        site.isSending = true;
        site.awaitNoAlarm();
    }

    @Test
    void aDeadSwitchIsTheCauseOfAllThatItCosts() {
        Site site = new Site(2, 20);
        site.pin(site.ids.get(0), "of:b");
        site.time.runFor(2000);
        site.kill("of:b", true);
        site.time.runFor(10_000);
        assertThat(site.alarms()).containsEntry("receiver-unserved: switch of:b is down", 20)
                .containsEntry("protection-lost: switch of:b is down", 20).hasSize(3)
                .hasKeySatisfying(new Condition<>(key -> key.startsWith("pin-failed"), "a failed pin"));
        site.kill("of:b", false);
        site.ask(site.ids.get(0), new Unpin(site.ids.get(0), new Port("of:c", 1)));
        site.awaitNoAlarm();
    }

    @Test
    void aFullTableIsOneAlarm() {
        Site site = new Site(3, 5);
        SimSwitch full = site.fabric.switches.get("of:a");
        full.mostFlows = full.flows.size();
        site.ids.forEach(id -> site.ask(id, new SetOptions(id, Map.of(ChannelOption.PROTECTION, "none"))));
        site.time.runFor(10_000);
        assertThat(site.alarms()).hasSize(1).containsValue(5)
                .allSatisfy((alarm, count) -> assertThat(alarm).startsWith("channel-failed: switch of:a"));
        assertThat(site.describe(site.ids.get(0)).health()).isEqualTo(Health.FAILED);
        full.mostFlows = Integer.MAX_VALUE;
        site.awaitNoAlarm();
    }

    /** Two nodes, and channels from the first switch to the second and the third. */
    private static final class Site {
        final Timeline time;
        final Fabric fabric;
        final SimCluster cluster;
        final List<String> switches;
        final List<ChannelId> ids;
        boolean isSending = true;

        Site(long seed, int channels) {
            Plant plant = new Plant(seed);
            time = plant.time;
            fabric = plant.fabric;
            cluster = plant.cluster;
            switches = List.copyOf(fabric.switches.keySet());
            ids = IntStream.range(0, channels).mapToObj(i -> ChannelId.parse("10.0.0.1", "232.1.1." + i))
                    .collect(Collectors.toList());
            time.every(1000, () -> ids.stream().filter(id -> isSending)
                    .forEach(id -> plant.send(id, new Port("of:a", 1))));
            List.of("one", "two").forEach(this::start);
            time.runFor(35_000);
            ids.forEach(id -> ask(id, new ImportChannel(id, place("of:a"), null, Ports.device("of:a"),
                    ChannelOptions.DEFAULTS, List.of(place("of:b"), place("of:c")), List.of())));
            time.runFor(15_000);
            assertThat(ids).extracting(id -> describe(id).health()).containsOnly(Health.FLOWING);
        }

        void start(String name) {
            cluster.start(name);
            SimNode node = cluster.nodes.get(name);
            node.execute(() -> node.engine.health().start(time::now));
        }

        void ask(ChannelId id, Request request) {
            cluster.ownerOf(id)
                    .ifPresent(node -> node.execute(() -> Futures.attempt(() -> request.runOn(node.engine))));
        }

        void pin(ChannelId id, String via) {
            ask(id, new PinRoute(id, new Port("of:c", 1), List.of(new PinRoute.Stop(Ports.device(via), null)),
                    PinSetup.APM));
        }

        void kill(String id, boolean isDead) {
            SimDevice device = cluster.onos().devices.get(id);
            device.real.isDead = isDead;
            device.real.wipe();
            cluster.onos().disconnect(device);
            cluster.onos().devices.values().forEach(cluster.onos()::reportPorts);
        }

        ChannelInfo describe(ChannelId id) {
            SimNode node = cluster.ownerOf(id).orElseThrow();
            CompletableFuture<Optional<ChannelInfo>> found =
                    CompletableFuture.supplyAsync(() -> node.engine.describe(id), node);
            time.runFor(0);
            return found.join().orElseThrow();
        }

        /** With the channels that each hits, on all nodes. */
        Map<String, Integer> alarms() {
            return cluster.running().stream().flatMap(node -> node.engine.health().report().alarms().stream())
                    .collect(Collectors.toMap(alarm -> Words.of(alarm.kind()) + ": " + alarm.cause(),
                            AlarmInfo::channels, Integer::sum));
        }

        void awaitNoAlarm() {
            time.runFor(30_000);
            assertThat(alarms()).isEmpty();
        }

        Place place(String switchId) {
            return new Place(new Port(switchId, 1), null);
        }
    }
}
