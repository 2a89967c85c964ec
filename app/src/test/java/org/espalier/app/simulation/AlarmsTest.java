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
        Plant plant = new Plant(seed, 3);
        plant.time.every(500, () -> assertThat(plant.alarms()).isEmpty());
        for (int step = 0; step < 12; step++) {
            ChannelId id = plant.time.pick(plant.ids);
            int choice = plant.time.between(0, 5);
            if (choice == 0) {
                List.copyOf(plant.cluster.nodes.values()).forEach(SimNode::crash);
                plant.time.runFor(plant.time.between(0, 20_000));
                List.of("one", "two").forEach(plant::start);
            } else if (choice == 1) {
                plant.cluster.moveTo(plant.time.between(0, SimCluster.PARTITIONS - 1),
                        plant.time.pick(plant.cluster.running()));
            } else {
                plant.pin(id, plant.time.pick(plant.switches));
            }
            plant.time.runFor(plant.time.between(0, 8000));
        }
        plant.time.runFor(40_000);
        assertThat(plant.ids).extracting(id -> plant.describe(id).health()).containsOnly(Health.FLOWING);
    }

    @Test
    void aSilentSourceIsOneAlarmWithinFifteenSeconds() {
        Plant plant = new Plant(1, 20);
        plant.isSending = false;
        plant.time.runFor(15_000);
        assertThat(plant.alarms()).containsExactly(entry("source-silent: no packets arrive at of:a/1", 20));
        assertThat(plant.describe(plant.ids.get(0)).health()).isEqualTo(Health.SILENT);
        plant.isSending = true;
        plant.awaitNoAlarm();
    }

    @Test
    void aDeadSwitchIsTheCauseOfAllThatItCosts() {
        Plant plant = new Plant(2, 20);
        plant.pin(plant.ids.get(0), "of:b");
        plant.time.runFor(2000);
        plant.kill("of:b", true);
        plant.time.runFor(10_000);
        assertThat(plant.alarms()).containsEntry("receiver-unserved: switch of:b is down", 20)
                .containsEntry("protection-lost: switch of:b is down", 20).hasSize(3)
                .hasKeySatisfying(new Condition<>(key -> key.startsWith("pin-failed"), "a failed pin"));
        plant.kill("of:b", false);
        plant.ask(plant.ids.get(0), new Unpin(plant.ids.get(0), new Port("of:c", 1)));
        plant.awaitNoAlarm();
    }

    @Test
    void aFullTableIsOneAlarm() {
        Plant plant = new Plant(3, 5);
        SimSwitch full = plant.fabric.switches.get("of:a");
        full.mostFlows = full.flows.size();
        plant.ids.forEach(id -> plant.ask(id, new SetOptions(id, Map.of(ChannelOption.PROTECTION, "none"))));
        plant.time.runFor(10_000);
        assertThat(plant.alarms()).hasSize(1).containsValue(5)
                .allSatisfy((alarm, count) -> assertThat(alarm).startsWith("channel-failed: switch of:a"));
        assertThat(plant.describe(plant.ids.get(0)).health()).isEqualTo(Health.FAILED);
        full.mostFlows = Integer.MAX_VALUE;
        plant.awaitNoAlarm();
    }

    /** Two nodes, and channels from the first switch to the second and the third. */
    private static final class Plant {
        final Timeline time;
        final Fabric fabric;
        final SimCluster cluster;
        final List<String> switches;
        final List<ChannelId> ids;
        boolean isSending = true;

        Plant(long seed, int channels) {
            time = new Timeline(seed, null);
            fabric = new Fabric(time, (channel, adds) -> { });
            switches = List.copyOf(fabric.switches.keySet());
            ids = IntStream.range(0, channels).mapToObj(i -> ChannelId.parse("10.0.0.1", "232.1.1." + i))
                    .collect(Collectors.toList());
            cluster = new SimCluster(time, new SimStore(time), fabric, new Invariants(time));
            time.every(1000, this::sendPackets);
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

        private void sendPackets() {
            List<Port> ingress = isSending ? List.of(new Port("of:a", 1)) : List.of();
            ids.stream().flatMap(id -> new PacketWalk(fabric, id, "10.0.0.1", ingress, 0).taken.stream())
                    .forEach(rule -> fabric.switches.get(rule.switchId()).packets.merge(rule.id(), 1L, Long::sum));
        }
    }
}
