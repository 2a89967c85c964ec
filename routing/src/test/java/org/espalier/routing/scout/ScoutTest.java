package org.espalier.routing.scout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.espalier.routing.Networks;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.Refusal;
import org.espalier.routing.policy.ScoutForm;
import org.espalier.routing.policy.ScoutSettings;
import org.junit.jupiter.api.Test;

class ScoutTest {
    private static final double ANY_COST = Double.POSITIVE_INFINITY;
    private static final Network FIGURE_4 = Networks.of("N1-N2:30 N1-N4:30 N2-N3 N2-N4 N3-N4");
    private static final Network BOW_TIE = Networks.of("A-B A-C B-D C-D D-E D-F E-G F-G");

    /** Scout needs every link to cost something. */
    private static Network withCosts(Network network) {
        Network.Builder builder = Network.builder();
        network.links().forEach(link -> builder.addLink(
                new Link(link.src(), link.dst(), link.delay() + Link.DEFAULT_DELAY, link.bandwidth(), link.loss())));
        return builder.build();
    }

    /** One broadcast interval with the Scouts in random order. Returns how many there were. */
    private static int flood(ScoutRouters routers, Random order) {
        List<Scout> pending = new ArrayList<>(routers.broadcast());
        int count = 0;
        for (; !pending.isEmpty(); count++) {
            pending.addAll(routers.receive(pending.remove(order.nextInt(pending.size()))));
        }
        return count;
    }

    private static List<Route> walks(ScoutRouters routers, String from) {
        return routers.paths(from).stream().map(path -> routers.follow(path).orElseThrow())
                .collect(Collectors.toList());
    }

    private static List<String> paths(Network network, String from, String to, ScoutSettings settings) {
        return ScoutPaths.between(network, from, to, Metric.DELAY, settings).stream().map(network::name)
                .collect(Collectors.toList());
    }

    @Test
    void thePapersExampleTakes18ScoutsAndFindsItsTenPaths() {
        ScoutRouters routers =
                new ScoutRouters(FIGURE_4, "N1", new ScoutSettings(ScoutForm.MULTIPATH, 8, 0.1), Link::delay);
        assertThat(flood(routers, new Random(1))).isEqualTo(18);
        assertThat(walks(routers, "N2")).hasSize(3);
        assertThat(walks(routers, "N4")).hasSize(3);
        assertThat(walks(routers, "N3").stream().map(FIGURE_4::name)).containsExactlyInAnyOrder(
                "N3 > N2 > N1", "N3 > N4 > N1", "N3 > N4 > N2 > N1", "N3 > N2 > N4 > N1");
        assertThat(routers.paths("N3").stream().map(path -> path.id().toString()))
                .containsExactlyInAnyOrder("1.2", "2.3", "1.3.3", "2.2.2");
    }

    @Test
    void eachThresholdCutsTheList() {
        assertThat(paths(FIGURE_4, "N2", "N1", new ScoutSettings(ScoutForm.MULTIPATH, 2, ANY_COST)))
                .containsExactly("N2 > N1", "N2 > N4 > N1");
        assertThat(paths(FIGURE_4, "N2", "N1", new ScoutSettings(ScoutForm.MULTIPATH, 8, 0.01)))
                .containsExactly("N2 > N1");
    }

    @Test
    void linkDisjointPathsMayShareASwitch() {
        assertThat(paths(BOW_TIE, "G", "A", new ScoutSettings(ScoutForm.NODE_DISJOINT, 4, ANY_COST))).hasSize(1);
        assertThat(paths(BOW_TIE, "G", "A", new ScoutSettings(ScoutForm.LINK_DISJOINT, 4, ANY_COST)))
                .containsExactly("G > E > D > B > A", "G > F > D > C > A");
    }

    @Test
    void refusesAbsurdThresholds() {
        assertThatThrownBy(() -> new ScoutSettings(ScoutForm.MULTIPATH, 0, 1)).isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> new ScoutSettings(ScoutForm.MULTIPATH, 2, Double.NaN)).isInstanceOf(Refusal.class);
    }

    @Property(seed = "1", tries = 300)
    void noPathLoopsAndEveryPacketArrivesWhateverTheOrderOfScouts(@ForAll long seed, @ForAll ScoutForm form) {
        Random random = new Random(seed);
        Network network = withCosts(Networks.random(random, 20));
        ScoutRouters routers = new ScoutRouters(network, "s0",
                new ScoutSettings(form, 1 + random.nextInt(6), random.nextDouble() * 2), Link::delay);
        for (int interval = 0; interval < 3; interval++) {
            flood(routers, random);
            for (String id : network.switches()) {
                for (Scout path : routers.paths(id)) {
                    assertThat(wayItCame(network, "s0", path.id()).hasLoop()).isFalse();
                    assertThat(form == ScoutForm.LINK_DISJOINT || routers.follow(path).isPresent()).isTrue();
                }
            }
        }
    }

    /** An ID that is neither full nor wrapped spells out its path. */
    private static Route wayItCame(Network network, String destination, PathId id) {
        Route way = Route.at(destination);
        for (String slot : id.toString().split("\\.")) {
            way = way.then(network.linksInto(way.end()).get(Integer.parseInt(slot) - 1).reversed());
        }
        return way;
    }

    /** Q passes on its own path, then drops it for two through P. P's packet for that path comes back to P. */
    @Test
    void theKThresholdCanSendAPacketThroughOneRouterTwice() {
        Network network = Networks.of("D-Q:10 D-P P-Q P-X X-Q");
        ScoutRouters routers = new ScoutRouters(network, "D", new ScoutSettings(ScoutForm.MULTIPATH, 2, ANY_COST),
                Link::delay);
        List<Scout> pending = new ArrayList<>(routers.broadcast());
        while (!pending.isEmpty()) {
            pending.addAll(routers.receive(pending.remove(0)));
        }
        assertThat(walks(routers, "P").stream().map(network::name)).containsExactly("P > D", "P > Q > P > D");
    }

    @Property(seed = "2", tries = 200)
    void singlePathScoutSettlesWithinTheDepthOfTheTree(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = withCosts(Networks.random(random, 20));
        List<Route> best = network.switches().stream().skip(1)
                .map(id -> network.pathsFrom("s0", Metric.DELAY).route(id).orElseThrow()).collect(Collectors.toList());
        ScoutRouters routers = new ScoutRouters(network, "s0", new ScoutSettings(ScoutForm.SINGLE, 1, 0), Link::delay);
        for (int i = best.stream().mapToInt(Route::hops).max().orElseThrow(); i > 0; i--) {
            assertThat(flood(routers, random)).isLessThan(network.links().size());
        }
        best.forEach(route -> assertThat(routers.paths(route.end()).get(0).cost()).isEqualTo(route.delay()));
    }

    /** Behind 20 links in a row every ID is full, and 20 spokes wrap the hub's numbers. */
    @Property(seed = "3", tries = 50)
    void fullAndWrappedIdsLoseNeitherPacketsNorTheShortestPath(@ForAll long seed, @ForAll boolean full) {
        Random random = new Random(seed);
        Network network = Networks.of(IntStream.range(0, 20).mapToObj(i -> String.format("%s hub-x%d:%d x%d-x%d:%d",
                full ? "t" + i + "-" + (i == 19 ? "hub" : "t" + (i + 1)) : "t0-x" + i + ":9", i, 1 + random.nextInt(9),
                i, (i + 1) % 20, 1 + random.nextInt(9))).collect(Collectors.joining(" ")));
        ScoutRouters routers = new ScoutRouters(network, "t0", ScoutSettings.DEFAULT, Link::delay);
        flood(routers, random);
        for (String id : List.of("hub", "x0", "x7", "x16")) {
            assertThat(walks(routers, id)).first().extracting(Route::delay)
                    .isEqualTo(network.pathsFrom("t0", Metric.DELAY).cost(id));
        }
    }

    @Property(seed = "4", tries = 400)
    void listedPathsAreWhatTheirFormPromises(@ForAll long seed, @ForAll ScoutForm form) {
        Random random = new Random(seed);
        Network network = withCosts(Networks.random(random, 20)).retaining(link -> random.nextInt(12) > 0);
        List<Route> routes = ScoutPaths.between(network, "s0", "s2", Metric.DELAY, new ScoutSettings(form, 4, 3));
        assertThat(routes.isEmpty()).isEqualTo(network.pathsFrom("s0", Metric.DELAY).route("s2").isEmpty());
        assertThat(routes).doesNotHaveDuplicates().hasSizeLessThanOrEqualTo(4).allMatch(route ->
                network.has(route) && !route.hasLoop() && route.start().equals("s0") && route.end().equals("s2"));
        if (form == ScoutForm.NODE_DISJOINT) {
            assertThat(routes.stream().flatMap(route -> route.switches().subList(1, route.hops()).stream()))
                    .doesNotHaveDuplicates();
        }
        if (form == ScoutForm.LINK_DISJOINT) {
            assertThat(routes.stream().flatMap(route -> route.links().stream())
                    .flatMap(link -> List.of(link.src(), link.dst()).stream())).doesNotHaveDuplicates();
        } else if (!routes.isEmpty()) {
            assertThat(routes.get(0).delay()).isEqualTo(network.pathsFrom("s0", Metric.DELAY).cost("s2"));
            assertThat(routes.stream().map(Route::delay)).isSorted();
        }
    }
}
