package org.espalier.offline.sim.unicast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.espalier.offline.sim.Simulator.MILLISECOND;
import static org.espalier.offline.sim.Simulator.SECOND;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.espalier.offline.generate.FlatNetworks;
import org.espalier.offline.sim.Simulator;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.ScoutForm;
import org.espalier.routing.policy.ScoutSettings;

class RoutingProtocolsTest {
    private static final long SETTLING = 32 * SECOND;

    private static void assertOptimal(RoutingProtocol protocol, Network network) {
        for (String to : network.switches()) {
            var best = network.pathsFrom(to, Metric.DELAY);
            assertThat(network.switches()).allMatch(from -> from.equals(to) || protocol.nextHop(from, to)
                    .filter(hop -> network.has(hop) && hop.delay() + best.cost(hop.to()) == best.cost(from))
                    .isPresent());
        }
    }

    @Property(seed = "1", tries = 40)
    void eachFindsTheBestPathsAgainAfterEveryEvent(@ForAll long seed, @ForAll @IntRange(max = 3) int which) {
        Random random = new Random(seed);
        Network network = FlatNetworks.powerLaw(10, 4, random).network();
        List<String> all = network.switches();
        Simulator simulator = new Simulator(random, link -> MILLISECOND, 0, 0);
        RoutingProtocol protocol = switch (which) {
            case 0 -> new LinkState(simulator, network);
            case 1 -> new DistanceVector(simulator, network, all);
            case 2 -> new ScoutRouting(simulator, network, all, new ScoutSettings(ScoutForm.SINGLE, 1, 0));
            default -> new ScoutRouting(simulator, network, all, ScoutSettings.DEFAULT);
        };
        // The odd second keeps the checks between Scout's floods.
        simulator.runFor(SETTLING + SECOND);
        assertOptimal(protocol, network);

        // With two links for each new switch, none is a bridge.
        Link failed = network.links().get(random.nextInt(network.links().size()));
        simulator.cut(failed);
        simulator.runFor(SETTLING);
        assertOptimal(protocol, network.retaining(link -> !link.sameCable(failed)));

        simulator.mend(failed);
        simulator.runFor(SETTLING);
        assertOptimal(protocol, network);

        if (!(protocol instanceof LinkState)) {
            protocol.corrupt(all.get(0));
            simulator.runFor(SETTLING);
            assertOptimal(protocol, network);
        }
    }
}
