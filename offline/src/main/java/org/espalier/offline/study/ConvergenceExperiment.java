package org.espalier.offline.study;

import static org.espalier.offline.sim.Simulator.SECOND;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.espalier.offline.sim.Simulator;
import org.espalier.offline.sim.unicast.RoutingProtocol;
import org.espalier.offline.study.ScoutNetworks.Protocol;
import org.espalier.offline.study.report.Table;
import org.espalier.offline.topology.Connectivity;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.ShortestPaths;
import org.espalier.routing.policy.Metric;

/** Scout and its rivals start, lose a link, get it back, and have one router's state overwritten. */
final class ConvergenceExperiment {
    /** Seconds from one event to the next. After the start it is one less, so that events fall between floods. */
    private static final int WINDOW = 12;

    private static final List<String> SCOUTS = List.of(Protocol.SP_SCOUT.label, Protocol.MP_SCOUT.label);
    private static final List<String> ALL = Stream.of(Protocol.values()).map(protocol -> protocol.label).toList();
    private static final Sheet CONVERGENCE = Sheet.of("convergence", "Seconds until every next hop is optimal, on %s",
                    "protocol", "Section 4 of \"A Simple, Practical Distributed Multi-Path Routing Algorithm\". Scouts "
                    + "flood every 2 s, and events fall midway. We look once a second, and 12 means 12 or more. The "
                    + "paper measures one link of one network; for the last two rows we show the middle of its "
                    + "4 to 5 s and 0 to 1 s.")
            .withPaper("after a cut", ALL, 3, 3, 4.5, 4.5).withPaper("after its repair", ALL, 3, 1, 0.5, 0.5)
            .withPaper("after corruption", SCOUTS, 5, 3);
    private static final Sheet CORRUPTION = Sheet.ofCurves("corruption",
            "% of next hops wrong after the central router is corrupted, on %s", "seconds",
            "Figure 18. Scout mends itself by its floods. Distance vector spreads the damage, and waits for its "
            + "30-second updates; link state keeps it local, and waits for its 30-minute refresh. The paper counts "
            + "2% at once, 9% after one flood, and for SP Scout 24% after two. Ours is nearly mended by then, likely "
            + "because in a tree the first Scout to arrive is mostly the best.");

    private final Network network;
    private final List<String> destinations;
    private final Optional<Link> cut;
    private final String centre;

    private ConvergenceExperiment(Network network, RandomGenerator random) {
        this.network = network;
        destinations = ScoutNetworks.destinations(network, random);
        cut = Family.sample(network.links(), network.links().size(), random).stream()
                .filter(link -> Connectivity.hasWayRound(network, link)).findFirst();
        List<ShortestPaths> best = bestPaths(network);
        centre = Collections.min(network.switches(),
                Comparator.comparingLong(id -> best.stream().mapToLong(paths -> paths.cost(id)).sum()));
    }

    static Stream<Table> run(Trials trials) {
        Family family = trials.family(ScoutNetworks.USUAL);
        return trials.run(family, List.of(CONVERGENCE, CORRUPTION), (random, tally) -> {
            ConvergenceExperiment experiment = new ConvergenceExperiment(family.draw(random), random);
            for (Protocol protocol : Protocol.values()) {
                experiment.play(protocol, ScoutNetworks.simulator(random), tally);
            }
        }).stream();
    }

    private void play(Protocol kind, Simulator simulator, Tally tally) {
        RoutingProtocol protocol = kind.start(simulator, network, destinations);
        tally.add(CONVERGENCE, kind.label, "after the start",
                settling(watch(simulator, protocol, network, WINDOW - 1)));
        cut.ifPresent(link -> {
            simulator.cut(link);
            tally.add(CONVERGENCE, kind.label, "after a cut",
                    settling(watch(simulator, protocol, network.retaining(other -> !other.sameCable(link)), WINDOW)));
            simulator.mend(link);
            tally.add(CONVERGENCE, kind.label, "after its repair",
                    settling(watch(simulator, protocol, network, WINDOW)));
        });
        protocol.corrupt(centre);
        double[] wrong = watch(simulator, protocol, network, WINDOW);
        tally.add(CONVERGENCE, kind.label, "after corruption", settling(wrong));
        IntStream.range(0, WINDOW).forEach(i -> tally.add(CORRUPTION, i + 0.5, kind.label, wrong[i]));
    }

    /** The percentage of wrong next hops, in the middle of each second. */
    private double[] watch(Simulator simulator, RoutingProtocol protocol, Network actual, int seconds) {
        List<ShortestPaths> best = bestPaths(actual);
        return DoubleStream.generate(() -> {
            simulator.runFor(SECOND / 2);
            long wrong = 0;
            for (int i = 0; i < destinations.size(); i++) {
                wrong += wrongHops(protocol, actual, destinations.get(i), best.get(i));
            }
            simulator.runFor(SECOND / 2);
            return 100.0 * wrong / destinations.size() / (actual.switches().size() - 1);
        }).limit(seconds).toArray();
    }

    private static long wrongHops(RoutingProtocol protocol, Network actual, String destination, ShortestPaths best) {
        return actual.switches().stream().filter(router -> !router.equals(destination)
                && protocol.nextHop(router, destination).filter(actual::has)
                        .filter(hop -> hop.delay() + best.cost(hop.to()) == best.cost(router)).isEmpty()).count();
    }

    private List<ShortestPaths> bestPaths(Network actual) {
        return destinations.stream().map(id -> ShortestPaths.into(actual, id, Metric.DELAY, link -> true)).toList();
    }

    private static int settling(double[] wrong) {
        return IntStream.range(0, wrong.length).filter(i -> wrong[i] > 0).max().orElse(-1) + 1;
    }
}
