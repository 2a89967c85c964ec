package org.espalier.offline.study;

import static org.espalier.offline.plan.PlannedTree.hostPort;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.espalier.offline.plan.PlannedTree;
import org.espalier.offline.study.report.Table;
import org.espalier.offline.topology.Connectivity;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.plan.Pin;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.ChannelOption;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.PinSetup;
import org.espalier.routing.policy.Search;
import org.espalier.routing.search.RouteSearch;

/** Zappala's second workload: some links are congested, and a receiver learns which only by trying them. */
final class CongestionExperiment {
    private static final List<String> SEARCHES = List.of("1-hop+sender", "2-hop+sender", "3-hop+sender", "global");
    private static final String NO_SEARCH = "shortest route only";
    private static final ChannelOptions BY_HOPS = ChannelOptions.DEFAULTS.with(ChannelOption.METRIC, "hops");
    private static final int RECEIVERS = 50;
    private static final int GROUP_CONGESTION = 20;

    private static final Sheet FLAT = Sheet.ofCurves("congestion", "Receivers with an uncongested route, on %s",
            "% of links congested", "Figure 9 of \"Alternate Path Routing for Multicast\": on its flat networks, two "
            + "hops come near the global search while under 15% of the links are congested.");
    private static final Sheet HIERARCHICAL = Sheet.ofCurves("congestion-hierarchy",
            "Receivers with an uncongested route, on T100", FLAT.across(),
            "Figure 12 of the same paper: wider searches gain little, and stay within about 0.1 of the global one.");
    private static final Sheet GROUPS = Sheet.ofCurves("group-size",
            "Members with an uncongested route when 20% of links are congested, on %s", "members",
            "Members search in turn and pin what they find, which may carry others along. Figure 15 of the same paper "
            + "shows limited searches gaining on the global one as the group grows, on a map of the MBone.");

    private final Network network;
    private final Set<Link> congested = new HashSet<>();

    private CongestionExperiment(Network network, int percent, RandomGenerator random) {
        this.network = network;
        List<Link> cables = Connectivity.cables(network);
        for (Link cable : Family.sample(cables, Math.round(cables.size() * percent / 100f), random)) {
            congested.addAll(List.of(cable, cable.reversed()));
        }
    }

    static Stream<Table> run(Trials trials) {
        List<Family> families = trials.families(Family.F100, BottleneckExperiment.T100);
        return trials.run(families.get(0), List.of(FLAT, HIERARCHICAL, GROUPS), (random, tally) -> {
            Network network = families.get(0).draw(random);
            byLoad(network, FLAT, random, tally);
            if (families.size() > 1) {
                byLoad(families.get(1).draw(random), HIERARCHICAL, random, tally);
            }
            for (int size : List.of(1, 5, 10, 20, 40, 80)) {
                for (int done = 0; done < RECEIVERS && size < network.switches().size(); done += size) {
                    new CongestionExperiment(network, GROUP_CONGESTION, random)
                            .group(Family.sample(network.switches(), size + 1, random), tally);
                }
            }
        }).stream();
    }

    private static void byLoad(Network network, Sheet sheet, RandomGenerator random, Tally tally) {
        for (int percent : List.of(0, 5, 10, 20, 30, 40, 60)) {
            CongestionExperiment load = new CongestionExperiment(network, percent, random);
            for (int i = 0; i < RECEIVERS; i++) {
                List<String> pair = Family.sample(network.switches(), 2, random);
                Route route = network.pathsFrom(pair.get(0), Metric.HOPS).route(pair.get(1)).orElseThrow();
                tally.count(sheet, percent, NO_SEARCH, load.isClear(route));
                SEARCHES.forEach(search -> tally.count(sheet, percent, search, load.clear(route, search).isPresent()));
            }
        }
    }

    private void group(List<String> sourceAndMembers, Tally tally) {
        List<String> members = sourceAndMembers.subList(1, sourceAndMembers.size());
        Planner planner = new Planner(network);
        Plan shortest = PlannedTree.grow(network, sourceAndMembers.get(0), members, BY_HOPS).plan();
        tally.add(GROUPS, members.size(), NO_SEARCH, served(shortest, members), members.size());
        for (String search : SEARCHES) {
            Plan plan = shortest;
            for (String member : members) {
                Route route = plan.tree().routeTo(member);
                Optional<Route> better = isClear(route) ? Optional.empty() : clear(route, search);
                if (better.isPresent()) {
                    plan = planner.pin(plan, hostPort(member), better.get(), PinSetup.APM, Pin.Owner.OPERATOR);
                }
            }
            tally.add(GROUPS, members.size(), search, served(plan, members), members.size());
        }
    }

    private long served(Plan plan, List<String> members) {
        return members.stream().map(plan.tree()::routeTo).filter(this::isClear).count();
    }

    private boolean isClear(Route route) {
        return route.links().stream().noneMatch(congested::contains);
    }

    /** Searches again for as long as each new route turns out to be congested too. */
    private Optional<Route> clear(Route first, String search) {
        Set<Link> known = new HashSet<>(search.equals("global") ? congested : Set.of());
        Optional<Route> route = Optional.of(first);
        while (route.isPresent() && !isClear(route.get())) {
            route.get().links().stream().filter(congested::contains).forEach(known::add);
            route = RouteSearch.run(Search.parse(search), network, Metric.HOPS, route.get(), known, 0).route();
        }
        return route;
    }
}
