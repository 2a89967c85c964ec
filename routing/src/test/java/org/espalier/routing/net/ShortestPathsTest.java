package org.espalier.routing.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.espalier.routing.Networks.pick;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.espalier.routing.Networks;
import org.espalier.routing.SlowRoutes;
import org.espalier.routing.policy.Metric;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;

class ShortestPathsTest {
    @Property(seed = "1", tries = 200)
    void delaysAgreeWithJGraphT(@ForAll long seed) {
        Network network = Networks.random(new Random(seed), 40);
        var graph = new DirectedWeightedPseudograph<String, DefaultWeightedEdge>(DefaultWeightedEdge.class);
        network.switches().forEach(graph::addVertex);
        network.links().forEach(link -> graph.setEdgeWeight(graph.addEdge(link.from(), link.to()), link.delay()));
        var expected = new DijkstraShortestPath<>(graph).getPaths("s0");
        for (String id : network.switches()) {
            assertThat(network.pathsFrom("s0", Metric.DELAY).route(id).orElseThrow().delay())
                    .isEqualTo(ShortestPaths.into(network, id, Metric.DELAY, link -> true).cost("s0"))
                    .isEqualTo((long) expected.getWeight(id));
        }
    }

    @Property(seed = "2", tries = 200)
    void hopsAndBandwidthAgreeWithBruteForce(@ForAll long seed) {
        Network network = Networks.random(new Random(seed), 9);
        List<Route> all = SlowRoutes.between(network, "s0", "s2");
        assertThat(network.pathsFrom("s0", Metric.HOPS).route("s2").orElseThrow().hops())
                .isEqualTo(all.stream().mapToInt(Route::hops).min().orElseThrow());
        assertThat(width(network.pathsFrom("s0", Metric.BANDWIDTH).route("s2").orElseThrow()))
                .isEqualTo(all.stream().mapToDouble(ShortestPathsTest::width).max().orElseThrow());
    }

    @Property(seed = "4", tries = 200)
    void aBridgeIsALinkThatEveryRouteBetweenItsEndsTakes(@ForAll long seed) {
        Network network = Networks.random(new Random(seed), 7);
        for (Link link : network.links()) {
            assertThat(network.isBridge(link))
                    .isEqualTo(SlowRoutes.between(network, link.from(), link.to()).size() == 1);
        }
    }

    @Property(seed = "3", tries = 200)
    void tiesDependNeitherOnTheOrderOfDiscoveryNorOnUnusedLinks(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = Networks.random(random, 30);
        Link removed = pick(random, network.links());
        List<Link> shuffled = new ArrayList<>(Networks.cut(network, removed).links());
        Collections.shuffle(shuffled, random);
        Network.Builder other = Network.builder().addSwitch("s0");
        shuffled.forEach(other::addLink);
        ShortestPaths after = other.build().pathsFrom("s0", Metric.DELAY);
        for (String id : network.switches()) {
            network.pathsFrom("s0", Metric.DELAY).route(id)
                    .filter(route -> route.links().stream().noneMatch(removed::sameCable))
                    .ifPresent(route -> assertThat(after.route(id)).contains(route));
        }
    }

    private static double width(Route route) {
        return route.links().stream().mapToDouble(Link::bandwidth).min().orElseThrow();
    }
}
