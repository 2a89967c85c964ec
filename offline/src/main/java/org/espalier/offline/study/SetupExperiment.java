package org.espalier.offline.study;

import static org.espalier.offline.sim.Simulator.MILLISECOND;
import static org.espalier.offline.sim.Simulator.SECOND;

import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.espalier.offline.sim.Simulator;
import org.espalier.offline.sim.setup.Apm;
import org.espalier.offline.sim.setup.MergeDown;
import org.espalier.offline.sim.setup.MergeUp;
import org.espalier.offline.sim.setup.Morf;
import org.espalier.offline.sim.setup.SetupProtocol;
import org.espalier.offline.study.report.Table;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.net.ShortestPaths;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.tree.TreeDraft;

/** Receivers install routes of their own choosing, each of which avoids a different random fifth of the links. */
final class SetupExperiment {
    private static final List<Protocol> PROTOCOLS = List.of(new Protocol("MORF", Morf::new),
            new Protocol("APM", Apm::new), new Protocol("Merge Down", MergeDown::new),
            new Protocol("Merge Up", MergeUp::new));
    private static final List<String> TABLE_2 = List.of("MORF", "Merge Down", "Merge Up");
    private static final List<Integer> SIZES = List.of(5, 10, 20, 40, 80);
    private static final long HELLO_PERIOD = SECOND;

    private static final Sheet MESSAGES = Sheet.ofCurves("messages", "Messages for each join, one at a time, on %s",
            "receivers", "One for each hop, without acknowledgements. APM's CONFIRM rides on its MERGE, so APM sends "
            + "and stores what Merge Down does.");
    private static final Sheet UPSTREAM = Sheet.ofCurves("upstream",
            "The most messages that one router sends upstream, on %s", "receivers",
            "Table 2 of \"Alternate Path Routing and Pinning for Interdomain Multicast Routing\": constant for MORF "
            + "and Merge Down, and in proportion to the descendants for Merge Up. MORF's can be higher, as a router "
            + "also passes on the Setups that fail.");
    private static final Sheet STATE = Sheet.ofCurves("state", "The most router names that one router stores, on %s",
            "receivers", "Table 2 again: its ancestors for MORF and Merge Down, and its descendants for Merge Up.");
    private static final Sheet LATENCY = Sheet.of("latency", "Trips between a receiver and the tree, on %s", "protocol",
                    "Table 2 again. The time ends when the branch is attached; APM's CONFIRM takes one trip more.")
            .withPaper("fewest", TABLE_2, 1, 1, 1).withPaper("most", TABLE_2, 3, 1, 1);
    private static final Sheet CONCURRENT = Sheet.of("concurrent", "Up to 20 receivers join at once, on %s", "protocol",
            "MORF prevents loops, and the others detect and break them. Zappala found loops rare; here all joins start "
            + "at the same instant, which invites them.");
    private static final Sheet LOSS = Sheet.of("loss", "APM on lossy links, with up to 20 joins at once, on %s",
            "% of packets lost", "Packets include acknowledgements and repeats.");
    private static final Sheet FAILURE = Sheet.of("failure", "How soon APM clears a failed branch, on %s", "failure",
            "HELLOs go out every second, and four unanswered ones mean a dead link. The papers give no figures.");

    private SetupExperiment() {
    }

    static Stream<Table> run(Trials trials) {
        Family family = trials.family(Family.F100);
        List<Sheet> sheets = List.of(MESSAGES, UPSTREAM, STATE, LATENCY, CONCURRENT, LOSS, FAILURE);
        return trials.run(family, sheets, (random, tally) -> {
            Network network = family.draw(random);
            List<Route> routes = routes(network, SIZES.get(SIZES.size() - 1), random);
            PROTOCOLS.forEach(protocol -> oneAtATime(protocol, routes, random, tally));
            for (int i = 0; i < 10; i++) {
                List<Route> group = routes(network, 20, random);
                PROTOCOLS.forEach(protocol -> atOnce(protocol, group, random, tally));
                List.of(0, 5, 10, 20).forEach(percent -> lossy(percent, group, random, tally));
                failures(network, group, random, tally);
            }
        }).stream();
    }

    private static List<Route> routes(Network network, int receivers, RandomGenerator random) {
        List<String> switches = Family.sample(network.switches(), receivers + 1, random);
        String root = switches.get(0);
        return switches.stream().skip(1).map(receiver -> {
            Set<Link> avoided = new HashSet<>(Family.sample(network.links(), network.links().size() / 5, random));
            return ShortestPaths.from(network, root, Metric.HOPS, link -> !avoided.contains(link)).route(receiver)
                    .or(() -> network.pathsFrom(root, Metric.HOPS).route(receiver)).orElseThrow();
        }).toList();
    }

    private static void oneAtATime(Protocol kind, List<Route> routes, RandomGenerator random, Tally tally) {
        Simulator simulator = new Simulator(random);
        SetupProtocol protocol = kind.create.apply(simulator, routes.get(0).start());
        TreeDraft tree = new TreeDraft(routes.get(0).start());
        DoubleSummaryStatistics trips = new DoubleSummaryStatistics();
        for (int joined = 1; joined <= routes.size(); joined++) {
            Route route = routes.get(joined - 1);
            long start = simulator.now();
            protocol.request(route);
            simulator.run();
            if (!tree.contains(route.end())) {
                trips.accept((protocol.lastMeeting() - start) / (double) tree.branchOf(route).delay());
            }
            tree.graft(route);
            if (SIZES.contains(joined) || joined == routes.size()) {
                tally.add(MESSAGES, joined, kind.name, protocol.messages(), joined);
                tally.add(UPSTREAM, joined, kind.name, protocol.mostSentUpstream());
                tally.add(STATE, joined, kind.name, protocol.largestState());
            }
        }
        tally.add(LATENCY, kind.name, "fewest", trips.getMin());
        tally.add(LATENCY, kind.name, "mean", trips.getSum(), trips.getCount());
        tally.add(LATENCY, kind.name, "most", trips.getMax());
    }

    private static void atOnce(Protocol kind, List<Route> routes, RandomGenerator random, Tally tally) {
        Simulator simulator = new Simulator(random);
        SetupProtocol protocol = kind.create.apply(simulator, routes.get(0).start());
        routes.forEach(protocol::request);
        simulator.run();
        tally.add(CONCURRENT, kind.name, "messages for each join", protocol.messages(), routes.size());
        tally.add(CONCURRENT, kind.name, "loops in 1,000 joins", 1000.0 * protocol.loopsBroken(), routes.size());
        tally.add(CONCURRENT, kind.name, "ms until all are attached", protocol.lastMeeting(), MILLISECOND);
    }

    private static Apm install(Simulator simulator, List<Route> routes) {
        Apm apm = new Apm(simulator, routes.get(0).start());
        routes.forEach(apm::request);
        simulator.run();
        return apm;
    }

    private static void lossy(int percent, List<Route> routes, RandomGenerator random, Tally tally) {
        Simulator simulator = new Simulator(random, Link::delay, 0, percent / 100.0);
        Apm apm = install(simulator, routes);
        tally.add(LOSS, percent, "share confirmed", routes.stream().map(Route::end).filter(apm::isConfirmed).count(),
                routes.size());
        tally.add(LOSS, percent, "packets for each join", simulator.packets(), routes.size());
        tally.add(LOSS, percent, "ms until all are confirmed", apm.lastConfirmation(), MILLISECOND);
    }

    /** The first link on a receiver's way from the root fails, or the router at its far end does. */
    private static void failures(Network network, List<Route> routes, RandomGenerator random, Tally tally) {
        Simulator simulator = new Simulator(random);
        for (boolean cut : List.of(false, true)) {
            Apm apm = install(simulator, routes);
            List<Link> way = Stream.iterate(apm.uplink(routes.get(0).end()), Optional::isPresent,
                    link -> apm.uplink(link.orElseThrow().from())).map(Optional::orElseThrow).toList();
            Link top = way.get(way.size() - 1);
            if (cut) {
                apm.startHellos(HELLO_PERIOD);
                simulator.runFor(HELLO_PERIOD + random.nextLong(HELLO_PERIOD));
                simulator.cut(top);
            } else {
                apm.restart(top.to(), network.linksFrom(top.to()));
            }
            long start = simulator.now();
            while (apm.isConfirmed(routes.get(0).end())) {
                simulator.step();
            }
            tally.add(FAILURE, cut ? "silent cut (HELLO)" : "restart (RESET)", "ms until the receiver knows",
                    simulator.now() - start, MILLISECOND);
        }
    }

    private record Protocol(String name, BiFunction<Simulator, String, SetupProtocol> create) {
    }
}
