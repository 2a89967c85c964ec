package org.espalier.offline.study;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.espalier.offline.generate.TransitStub;
import org.espalier.offline.study.report.Table;
import org.espalier.offline.topology.Connectivity;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.Search;
import org.espalier.routing.policy.Words;
import org.espalier.routing.search.Pace;
import org.espalier.routing.search.RouteSearch;
import org.espalier.routing.search.SearchResult;

/** Zappala's first workload: each link of a random pair's route is in turn the one to avoid, if it can be avoided. */
final class BottleneckExperiment {
    static final Family T100 = Family.generated("T100", new TransitStub(100, 1, 4)::generate);

    private static final List<Family> LARGE = List.of(
            Family.generated("T1000-1", new TransitStub(1000, 1, 40)::generate),
            Family.generated("T1000-2", new TransitStub(1000, 10, 40)::generate),
            Family.generated("T1000-3", new TransitStub(1000, 1, 4)::generate));
    private static final int PAIRS = 50;

    private static final List<String> VARIATIONS = List.of("1-random", "1-random+sender", "1-hop", "1-hop+1-random",
            "2-hop", "1-hop+sender", "1-hop+1-random+sender", "2-hop+sender");
    private static final List<String> TABLE_7 = List.of("1-hop+sender", "2-hop+sender", "1-hop+1-random+sender",
            "1-hop+sender, in stubs", "2-hop+sender, in stubs");
    private static final List<String> TABLE_8 =
            List.of("global", "1-hop", "1-random", "1-hop+sender", "2-hop+sender", "1-hop+1-random+sender");
    private static final double[] TABLE_V = {0.07, 0.14, 0.35, 0.41, 0.41, 0.68, 0.74, 0.77};

    private static final Sheet SUCCESS = Sheet.of("success", "How often a limited search finds a way round one link",
                    "search", "Tables IV and V of \"Alternate Path Routing for Multicast\", which each come from one "
                    + "network; ours average many. Beside a network of your own stands Table V, for a transit-stub "
                    + "network. Links that cannot be avoided do not count.")
            .withPaper("F100", VARIATIONS, 0.69, 0.87, 0.77, 0.91, 0.97, 0.93, 0.98, 1.00)
            .withPaper("T100", VARIATIONS, TABLE_V).withPaper(Trials.OWN, VARIATIONS, TABLE_V);
    private static final Sheet HIERARCHY = Sheet.of("hierarchy", "Success on larger transit-stub networks", "search",
                    "Table 7 of \"Alternate Path Routing and Pinning for Interdomain Multicast Routing\". T1000-1 has "
                    + "one large backbone, T1000-2 ten small ones, and T1000-3 large stubs. The paper does not say "
                    + "how densely its backbones are linked, which decides the rows that include them.")
            .withPaper("T100", TABLE_7, 0.68, 0.77, 0.74, 0.84, 0.92)
            .withPaper("T1000-1", TABLE_7, 0.60, 0.73, 0.90, 0.86, 0.97)
            .withPaper("T1000-2", TABLE_7, 0.46, 0.59, 0.83, 0.87, 0.97)
            .withPaper("T1000-3", TABLE_7, 0.76, 0.86, 0.80, 0.86, 0.97);
    private static final Sheet EXTRA_HOPS = Sheet.of("extra-hops", "How many hops longer the route found is", "search",
                    "Table 8 of \"Alternate Path Routing and Pinning for Interdomain Multicast Routing\". A limited "
                    + "search can average less than the global one, because it misses the long detours. Our "
                    + "random searches find longer routes than that table's, for no reason that we know; the later "
                    + "paper has \"most of them 1-3 hops longer\" on F100, as we do.")
            .withPaper("F100", TABLE_8, 0.67, 0.81, 1.17, 0.77, 0.95, 0.97)
            .withPaper("T100", TABLE_8, 0.69, 0.64, 0.82, 0.62, 0.68, 0.64)
            .withPaper("T1000-1", TABLE_8, 0.62, 0.62, 0.84, 0.60, 0.64, 0.69)
            .withPaper("T1000-2", TABLE_8, 0.79, 0.70, 1.21, 0.59, 0.67, 0.96)
            .withPaper("T1000-3", TABLE_8, 0.63, 0.61, 0.97, 0.54, 0.64, 0.57);
    private static final Sheet PACE = Sheet.of("pace", "What 2-hop+sender costs at each pace, on %s", "pace",
            "Latency counts the queries that must wait for one another. For each end, Table I of \"Alternate Path "
            + "Routing for Multicast\" bounds it by the switches within reach, by 2 and by 1.");

    private BottleneckExperiment() {
    }

    static Stream<Table> run(Trials trials) {
        List<Family> families = trials.families(Family.F100, T100, LARGE.get(0), LARGE.get(1), LARGE.get(2));
        return trials.run(families.get(0), List.of(SUCCESS, HIERARCHY, EXTRA_HOPS, PACE), (random, tally) -> {
            for (Family family : families) {
                List<Case> cases = cases(family.draw(random), LARGE.contains(family) ? PAIRS / 2 : PAIRS, random);
                if (!LARGE.contains(family)) {
                    VARIATIONS.forEach(search -> success(tally, SUCCESS, search, family, cases));
                }
                if (family == T100 || LARGE.contains(family)) {
                    TABLE_7.forEach(row -> success(tally, HIERARCHY, row, family, cases));
                }
                TABLE_8.forEach(search -> extraHops(tally, search, family, cases));
                if (family == families.get(0)) {
                    cases.forEach(each -> pace(tally, each));
                }
            }
        }).stream();
    }

    private static List<Case> cases(Network network, int pairs, RandomGenerator random) {
        return Stream.generate(() -> Family.sample(network.switches(), 2, random)).limit(pairs)
                .map(pair -> network.pathsFrom(pair.get(0), Metric.HOPS).route(pair.get(1)).orElseThrow())
                .flatMap(route -> route.links().stream().filter(link -> Connectivity.hasWayRound(network, link))
                        .map(link -> new Case(network, route, link, random.nextLong()))).toList();
    }

    /** A row names a search, and after a comma perhaps that only links within stubs count. */
    private static void success(Tally tally, Sheet sheet, String row, Family family, List<Case> cases) {
        String[] parts = row.split(",");
        List<Case> counted = cases.stream().filter(each -> parts.length == 1 || each.isInStub()).toList();
        long found = counted.stream().filter(each -> each.search(parts[0]).isPresent()).count();
        tally.add(sheet, row, family.name(), found, counted.size());
    }

    private static void extraHops(Tally tally, String search, Family family, List<Case> cases) {
        cases.forEach(each -> each.search(search)
                .ifPresent(found -> tally.add(EXTRA_HOPS, search, family.name(), found.hops() - each.route.hops())));
    }

    private static void pace(Tally tally, Case each) {
        for (Pace pace : Pace.values()) {
            SearchResult result = each.search("2-hop+sender", pace);
            tally.add(PACE, Words.of(pace), "switches asked", result.switchesAsked());
            tally.add(PACE, Words.of(pace), "latency", result.rounds());
            tally.add(PACE, Words.of(pace), "% of links seen", 100.0 * result.linksSeen(),
                    each.network.links().size() / 2.0);
        }
    }

    private record Case(Network network, Route route, Link bottleneck, long seed) {
        Optional<Route> search(String search) {
            return search(search, Pace.EXPANDING_RING).route();
        }

        SearchResult search(String search, Pace pace) {
            return RouteSearch.run(Search.parse(search), network, Metric.HOPS, route, Set.of(bottleneck), seed, pace);
        }

        boolean isInStub() {
            return Stream.of(bottleneck.from(), bottleneck.to())
                    .allMatch(id -> network.domain(id).orElse("").startsWith(TransitStub.STUB_PREFIX));
        }
    }
}
