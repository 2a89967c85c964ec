package org.espalier.routing.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.espalier.routing.Networks;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.Search;
import org.junit.jupiter.api.Test;

class RouteSearchTest {
    /** A line from S to R, with a detour of one switch at either end and of four switches round the middle. */
    private static final Network LINE = Networks.of("S-A A-B B-C C-D D-R S-X X-A D-Y Y-R B-K K-L L-M M-N N-C");

    private static SearchResult avoiding(String search, Network network, String from, String to, long seed) {
        Route current = network.pathsFrom("S", Metric.HOPS).route("R").orElseThrow();
        return RouteSearch.run(Search.parse(search), network, Metric.HOPS, current,
                Set.of(network.linksBetween(from, to).get(0)), seed);
    }

    @Test
    void stopsAtTheFirstRingThatShowsAWay() {
        SearchResult result = avoiding("3-hop+sender", LINE, "D", "R", 0);
        assertThat(result.route().map(LINE::name)).hasValue("S > A > B > C > D > Y > R");
        assertThat(result.step()).isEqualTo("ring 1 at the receiver's end");
        assertThat(result.switchesAsked()).isEqualTo(2);
        assertThat(result.linksSeen()).isEqualTo(7);
    }

    @Test
    void onlyTheSenderSeesADetourAtItsEnd() {
        assertThat(avoiding("2-hop", LINE, "S", "A", 0).route()).isEmpty();
        SearchResult result = avoiding("2-hop+sender", LINE, "A", "S", 0);
        assertThat(result.route().map(LINE::name)).hasValue("S > X > A > B > C > D > R");
        assertThat(result.step()).isEqualTo("ring 1 at the sender's end");
    }

    @Test
    void aDistantDetourTakesAWiderSearch() {
        assertThat(avoiding("2-hop+sender", LINE, "B", "C", 0).route()).isEmpty();
        assertThat(avoiding("9-hop", LINE, "B", "C", 0).step()).isEqualTo("ring 4 at the receiver's end");
        assertThat(avoiding("global", LINE, "B", "C", 0).linksSeen()).isEqualTo(14);
    }

    @Test
    void aRandomSearchDependsOnItsSeedAlone() {
        List<Boolean> found = luckOfSeeds();
        assertThat(found).contains(true, false).isEqualTo(luckOfSeeds());
    }

    private static List<Boolean> luckOfSeeds() {
        return LongStream.range(0, 50).mapToObj(seed -> avoiding("1-random", LINE, "S", "A", seed).route().isPresent())
                .collect(Collectors.toList());
    }

    @Test
    void scoutFallsBackOnDisjointPathsWhenItsBestAllShareTheBadLink() {
        Network network = Networks.of("S-A A-B A-B A-B B-R B-R B-R S-W W-X X-Y Y-R");
        assertThat(avoiding("scout", network, "A", "B", 0).step()).isEqualTo("Scout's 8 best paths");
        SearchResult result = avoiding("scout", network, "S", "A", 0);
        assertThat(result.step()).isEqualTo("Scout's link-disjoint paths");
        assertThat(result.route().map(network::name)).hasValue("S > W > X > Y > R");
    }

    @Test
    void takesAParallelLink() {
        Network network = Networks.of("S-A A-B A-B B-C C-D D-R");
        assertThat(avoiding("1-hop", network, "A", "B", 0).route().orElseThrow().links())
                .contains(network.linksBetween("A", "B").get(1));
    }

    @Property(seed = "1", tries = 300)
    void everyRouteFoundIsUsableAndNoShorterThanTheBest(@ForAll long seed, @ForAll Metric metric) {
        Random random = new Random(seed);
        Network network = Networks.random(random, 20).retaining(link -> random.nextInt(10) > 0);
        Route current = network.pathsFrom("s0", metric).route(Networks.pick(random, network.switches()))
                .orElse(Route.at("s0"));
        Set<Link> avoid = network.links().stream().filter(link -> random.nextInt(10) == 0).collect(Collectors.toSet());
        SearchResult best = RouteSearch.run(Search.GLOBAL, network, metric, current, avoid, seed);
        for (String search : List.of("1-hop", "2-random", "2-hop+sender", "1-hop+30-random", "global", "scout")) {
            SearchResult result = RouteSearch.run(Search.parse(search), network, metric, current, avoid, seed);
            assertThat(result.linksSeen()).isLessThanOrEqualTo(best.linksSeen());
            result.route().ifPresent(route -> {
                assertThat(List.of(route.start(), route.end())).containsExactly("s0", current.end());
                assertThat(network.has(route) && !route.hasLoop()).isTrue();
                assertThat(route.links()).noneMatch(link -> avoid.stream().anyMatch(link::sameCable));
                assertThat(metric != Metric.DELAY || route.delay() >= best.route().orElseThrow().delay()).isTrue();
            });
        }
    }

    @Property(seed = "2", tries = 200)
    void thePaceChangesTheCostButNotTheSuccess(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = Networks.random(random, 20);
        Route current = network.pathsFrom("s0", Metric.HOPS).route("s2").orElseThrow();
        Set<Link> avoid = Set.of(current.links().get(random.nextInt(current.hops())));
        List<SearchResult> results = List.of(Pace.values()).stream().map(pace -> RouteSearch.run(
                Search.parse("2-hop+1-random+sender"), network, Metric.HOPS, current, avoid, seed, pace))
                .collect(Collectors.toList());
        assertThat(results.stream().map(result -> result.route().isPresent()).distinct()).hasSize(1);
        assertThat(results.stream().map(SearchResult::switchesAsked)).isSorted();
        assertThat(results.stream().map(result -> -result.rounds())).isSorted();
    }
}
