package org.espalier.offline.study;

import static org.espalier.offline.sim.Simulator.SECOND;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.espalier.offline.sim.Simulator;
import org.espalier.offline.sim.unicast.ScoutRouting;
import org.espalier.offline.study.ScoutNetworks.Protocol;
import org.espalier.offline.study.report.Table;
import org.espalier.routing.net.Network;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.ScoutForm;
import org.espalier.routing.policy.ScoutSettings;
import org.espalier.routing.policy.Words;
import org.espalier.routing.scout.ScoutPaths;

/** What Scout sends in a quiet network, and how many paths that buys. */
final class ScoutCostExperiment {
    private static final int SECONDS = 25;
    private static final int INTERVALS = 5;
    private static final int PAIRS = 10;

    private static final Sheet BYTES = Sheet.ofCurves("bytes", "Routing bytes on each link in each second", "switches",
                    "Figure 16 of \"A Simple, Practical Distributed Multi-Path Routing Algorithm\": the first 25 s, "
                    + "with its message sizes. Past 120 switches, Scout and distance vector serve only 8 of them.")
            .withPaper(Protocol.MP_SCOUT.label, List.of(115), 1637);
    private static final Sheet MESSAGES = Sheet.ofCurves("messages", "Routing messages on each link in each second",
            "switches", "Figure 16 again.").withPaper(Protocol.MP_SCOUT.label, List.of(115), 102);
    private static final Sheet EXTRA_PATHS = Sheet.ofCurves("extra-paths", "MP Scout against SP Scout, on %s",
                    "data threshold, %", "Section 4.2.1, with at most 8 paths kept. The paper does not say where its "
                    + "cross links lie, and they decide how many paths are nearly as good as the best.")
            .withPaper("% more paths", List.of(10), 56).withPaper("% more messages", List.of(10), 33);
    private static final Sheet FORMS = Sheet.of("forms", "Paths between two switches in each form, on %s", "form",
            "As the controller lists them, with at most 8 paths and no data threshold.");

    private ScoutCostExperiment() {
    }

    static Stream<Table> run(Trials trials) {
        Family family = trials.family(ScoutNetworks.USUAL);
        List<Family> sizes = trials.families(ScoutNetworks.trees(7, 0), ScoutNetworks.trees(43, 10),
                ScoutNetworks.USUAL, ScoutNetworks.trees(115, 25));
        return trials.run(family, List.of(BYTES, MESSAGES, EXTRA_PATHS, FORMS), (random, tally) -> {
            sizes.forEach(size -> traffic(size.draw(random), random, tally));
            Network network = family.draw(random);
            extraPaths(network, random, tally);
            for (int i = 0; i < PAIRS; i++) {
                forms(network, Family.sample(network.switches(), 2, random), tally);
            }
        }).stream();
    }

    private static void traffic(Network network, RandomGenerator random, Tally tally) {
        List<String> destinations = ScoutNetworks.destinations(network, random);
        double linkSeconds = SECONDS * network.links().size() / 2.0;
        for (Protocol protocol : Protocol.values()) {
            Simulator simulator = ScoutNetworks.simulator(random);
            protocol.start(simulator, network, destinations);
            simulator.runFor(SECONDS * SECOND);
            tally.add(BYTES, network.switches().size(), protocol.label, simulator.bytes(), linkSeconds);
            tally.add(MESSAGES, network.switches().size(), protocol.label, simulator.packets(), linkSeconds);
        }
    }

    private static void extraPaths(Network network, RandomGenerator random, Tally tally) {
        List<String> destinations = ScoutNetworks.destinations(network, random);
        Yield single = settle(network, destinations, new ScoutSettings(ScoutForm.SINGLE, 1, 0), random);
        for (int percent : List.of(0, 10, 20, 40)) {
            Yield multiple = settle(network, destinations,
                    new ScoutSettings(ScoutForm.MULTIPATH, ScoutNetworks.PATHS_KEPT, percent / 100.0), random);
            tally.addExcess(EXTRA_PATHS, percent, "% more paths", multiple.paths, single.paths);
            tally.addExcess(EXTRA_PATHS, percent, "% more messages", multiple.messages, single.messages);
        }
    }

    private static Yield settle(Network network, List<String> destinations, ScoutSettings settings,
                                RandomGenerator random) {
        Simulator simulator = ScoutNetworks.simulator(random);
        ScoutRouting scout = new ScoutRouting(simulator, network, destinations, settings);
        simulator.runFor(INTERVALS * ScoutRouting.INTERVAL - 1);
        return new Yield(scout.paths(), simulator.packets());
    }

    private static void forms(Network network, List<String> pair, Tally tally) {
        for (ScoutForm form : ScoutForm.values()) {
            ScoutSettings settings = new ScoutSettings(form, ScoutNetworks.PATHS_KEPT, Double.POSITIVE_INFINITY);
            tally.add(FORMS, Words.of(form), "paths",
                    ScoutPaths.between(network, pair.get(0), pair.get(1), Metric.DELAY, settings).size());
        }
    }

    private record Yield(int paths, long messages) {
    }
}
