package org.espalier.offline.sim.join;

import static org.assertj.core.api.Assertions.assertThat;
import static org.espalier.offline.sim.Simulator.MILLISECOND;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.espalier.offline.generate.FlatNetworks;
import org.espalier.offline.sim.join.JoinProtocol.Joins;
import org.espalier.offline.topology.SwitchNames;
import org.espalier.offline.topology.Topology;
import org.espalier.offline.topology.TopologyFile;
import org.espalier.routing.net.Network;
import org.espalier.routing.policy.Limits;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.protocol.Unicast;
import org.espalier.routing.somr.Branching;
import org.junit.jupiter.api.Test;

class JoinProtocolsTest {
    private static final JoinProtocol SOMR = new SomrJoins(Branching.DEFAULT, 1);

    /** C joins A's group on the ring of six, with the link between A and B saturated or not. */
    private static Joins onTheRing(JoinProtocol protocol, boolean saturated) {
        Topology ring = TopologyFile.read(Path.of("../topologies/ring.graphml"), notes -> { });
        List<String> ends = new SwitchNames(ring).findAll("A,C");
        Network roomy = ring.network().retaining(link -> !saturated || !link.sameCable(ring.cables().get(0)));
        Group group = new Group(roomy, new Unicast(ring.network()), ends.get(0), Limits.NONE);
        return protocol.run(group, List.of(ends.get(1)));
    }

    @Test
    void aJoinOverTwoHopsCostsWhatEachProtocolSends() {
        assertThat(List.of(SOMR, Rival.SINGLE_PATH, Rival.QMRP))
                .allMatch(protocol -> onTheRing(protocol, false).equals(new Joins(1, 4)));
        // Broadcasts of one hop and of two, then the bid and the join.
        assertThat(onTheRing(Rival.SPANNING_JOINS, false)).isEqualTo(new Joins(1, 2 + 4 + 2 + 2));
        assertThat(onTheRing(Rival.QOSMIC, false)).isEqualTo(new Joins(1, 4 + 2 + 2));
    }

    @Test
    void ofTheRivalsOnlyQmrpLeavesTheUnicastRoutes() {
        assertThat(List.of(Rival.values())).filteredOn(rival -> onTheRing(rival, true).admitted() == 1)
                .containsExactly(Rival.QMRP);
    }

    @Property(seed = "1", tries = 100)
    void noProtocolAdmitsMoreThanTheShortestDelaysAllow(@ForAll long seed) {
        Random random = new Random(seed);
        Network whole = FlatNetworks.powerLaw(30, 3, random).network();
        Network roomy = whole.retaining(link -> random.nextInt(10) > 0);
        String root = whole.switches().get(0);
        long bound = (5 + random.nextInt(15)) * MILLISECOND;
        Group group = new Group(roomy, new Unicast(whole), root, new Limits(bound, Double.POSITIVE_INFINITY));
        long ceiling = whole.switches().stream().filter(id -> roomy.pathsFrom(root, Metric.DELAY).cost(id) <= bound)
                .count();
        assertThat(List.of(SOMR, new SomrJoins(Branching.DEFAULT, 30), Rival.SINGLE_PATH, Rival.SPANNING_JOINS,
                Rival.QOSMIC, Rival.QMRP)).allMatch(each -> each.run(group, whole.switches()).admitted() <= ceiling);
    }
}
