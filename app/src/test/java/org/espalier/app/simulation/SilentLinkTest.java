package org.espalier.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.request.Join;
import org.espalier.app.engine.request.Place;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;
import org.junit.jupiter.api.Test;

/** One channel from a to c, across the ring, on one to three nodes. Times are the simulation's own. */
class SilentLinkTest {
    private static final int SEEDS = 40;
    private static final ChannelId ID = ChannelId.parse("10.0.0.1", "239.1.1.1");
    private static final Port SOURCE = new Port("of:a", 1);
    private static final Port RECEIVER = new Port("of:c", 1);

    private Plant plant;
    private Timeline time;
    private Fabric fabric;
    private SimCluster cluster;

    /** A control connection here takes up to 200 ms now and then, which can add a second round. */
    @Test
    void aLinkThatFallsSilentOneWayIsLeftWithinASecondAndTakenBackWhenItReturns() {
        long dark = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            start(seed);
            List<Link> route = route().orElseThrow();
            Link link = time.pick(route);
            fabric.silent.add(link);
            long silentAt = time.now();
            while (route().isEmpty() && time.now() - silentAt < 2000) {
                time.runFor(10);
            }
            assertThat(route()).as("seed %d", seed).isPresent();
            dark += time.now() - silentAt;

            time.runFor(time.pick(List.of(3000, 20_000)));
            assertThat(cluster.running()).as("seed %d", seed).allMatch(node -> !node.engine.view().physical().has(link)
                    && node.engine.view().facesSwitch(link.src()) && node.engine.view().facesSwitch(link.dst()));
            fabric.silent.clear();
            time.runFor(5000);
            assertThat(route()).as("seed %d", seed).contains(route);
        }
        assertThat(dark / SEEDS).isLessThan(1000);
    }

    @Test
    void nothingThatHappensToTheControllerOrItsConnectionsCountsAsAFailure() {
        for (int seed = 0; seed < SEEDS; seed++) {
            start(seed);
            for (SimNode node : cluster.running()) {
                node.engine.view().onChange((before, after) -> before.links().stream().filter(link -> !after.has(link))
                        .forEach(link -> time.fail("%s has given up %s", node.name, link)));
            }
            List<Link> route = route().orElseThrow();
            Faults faults = new Faults(time, fabric, cluster, plant.store, () -> { });
            faults.keepToFalseAlarms();
            for (int count = 0; count < 20; count++) {
                faults.strike();
                time.runFor(time.between(0, 6000));
                assertThat(route()).as("seed %d", seed).contains(route);
            }
        }
    }

    @Test
    void theProbesAreFewAtRestAndBoundedWhenEveryLinkIsInDoubt() {
        start(1);
        int nodes = cluster.running().size();
        assertThat(probesInASecond()).isBetween(5L, 5L * nodes * fabric.links.size());
        cluster.onos().devices.values().forEach(device -> device.packetLoss = 0.5);
        for (int second = 0; second < 20; second++) {
            assertThat(probesInASecond()).isLessThanOrEqualTo(nodes * (5L * fabric.links.size() + 600));
        }
    }

    private long probesInASecond() {
        long before = cluster.onos().probesSent;
        time.runFor(1000);
        return cluster.onos().probesSent - before;
    }

    private void start(long seed) {
        plant = new Plant(seed);
        time = plant.time;
        fabric = plant.fabric;
        cluster = plant.cluster;
        for (int node = time.between(1, 3); node > 0; node--) {
            cluster.start("node" + node);
        }
        time.runFor(8000);
        cluster.ownerOf(ID).orElseThrow().watch(plant.add(ID, SOURCE)
                .thenCompose(added -> plant.ask(ID, new Join(ID, List.of(new Place(RECEIVER, null))))));
        time.runFor(time.between(2000, 3000));
    }

    /** The way that a packet takes to the receiver now. */
    private Optional<List<Link>> route() {
        List<List<Link>> copies = plant.copies(ID, SOURCE, RECEIVER);
        assertThat(copies).hasSizeLessThan(2);
        return copies.stream().findFirst();
    }
}
