package org.espalier.offline.study;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.espalier.offline.sim.Simulator;
import org.espalier.offline.sim.unicast.DistanceVector;
import org.espalier.offline.sim.unicast.LinkState;
import org.espalier.offline.sim.unicast.RoutingProtocol;
import org.espalier.offline.sim.unicast.ScoutRouting;
import org.espalier.offline.topology.Edge;
import org.espalier.offline.topology.Node;
import org.espalier.offline.topology.Topology;
import org.espalier.routing.net.Network;
import org.espalier.routing.policy.ScoutForm;
import org.espalier.routing.policy.ScoutSettings;

/** The setting of Chen, Druschel and Subramanian's section 4.2: its networks, its links and its four protocols. */
final class ScoutNetworks {
    static final Family USUAL = trees(79, 25);
    static final int PATHS_KEPT = 8;

    private static final int FAN_OUT = 6;
    private static final int SECOND_LEVEL_END = 1 + FAN_OUT + FAN_OUT * FAN_OUT;
    /** Traffic grows with the square of the size, so a larger network gets routes to a few of its switches only. */
    private static final int LARGEST_FULLY_ROUTED = 120;
    private static final int FEW_DESTINATIONS = 8;

    private ScoutNetworks() {
    }

    /** A 6-ary tree of two levels, with further leaves below, and cross links between nearby levels. */
    static Family trees(int switches, int crossLinks) {
        return Family.generated(switches + "-switch networks", random -> {
            int[] level = new int[switches];
            Set<List<Integer>> pairs = new HashSet<>();
            List<Edge> edges = new ArrayList<>();
            for (int i = 1; i < switches; i++) {
                int parent = i < SECOND_LEVEL_END ? (i - 1) / FAN_OUT : random.nextInt(1 + FAN_OUT, SECOND_LEVEL_END);
                level[i] = level[parent] + 1;
                pairs.add(List.of(parent, i));
                edges.add(edge(parent, i, level));
            }
            while (edges.size() < switches - 1 + crossLinks) {
                int upper = random.nextInt(1, switches);
                int lower = random.nextInt(1, switches);
                if (upper < lower && level[lower] - level[upper] <= 1 && pairs.add(List.of(upper, lower))) {
                    edges.add(edge(upper, lower, level));
                }
            }
            return new Topology(IntStream.range(0, switches).mapToObj(i -> new Node("n" + i, "n" + i, Optional.empty(),
                    Optional.empty(), Optional.empty())).toList(), edges);
        });
    }

    /** A link costs 1 at the top level, 5 at the lowest and 2 between. */
    private static Edge edge(int upper, int lower, int[] level) {
        double cost = level[lower] == 1 ? 1 : level[lower] == level[level.length - 1] ? 5 : 2;
        return new Edge("n" + upper, "n" + lower, cost, Double.POSITIVE_INFINITY, 0);
    }

    /** Every link takes the same time, whatever it costs. */
    static Simulator simulator(RandomGenerator random) {
        return new Simulator(random, link -> Simulator.MILLISECOND, 0, 0);
    }

    static List<String> destinations(Network network, RandomGenerator random) {
        int size = network.switches().size();
        return Family.sample(network.switches(), size <= LARGEST_FULLY_ROUTED ? size : FEW_DESTINATIONS, random);
    }

    enum Protocol {
        SP_SCOUT("SP Scout"), MP_SCOUT("MP Scout"), LINK_STATE("link state"), DISTANCE_VECTOR("distance vector");

        final String label;

        Protocol(String label) {
            this.label = label;
        }

        RoutingProtocol start(Simulator simulator, Network network, List<String> destinations) {
            return switch (this) {
                case SP_SCOUT -> new ScoutRouting(simulator, network, destinations,
                        new ScoutSettings(ScoutForm.SINGLE, 1, 0));
                case MP_SCOUT -> new ScoutRouting(simulator, network, destinations,
                        new ScoutSettings(ScoutForm.MULTIPATH, PATHS_KEPT, 0.1));
                case LINK_STATE -> new LinkState(simulator, network);
                case DISTANCE_VECTOR -> new DistanceVector(simulator, network, destinations);
            };
        }
    }
}
