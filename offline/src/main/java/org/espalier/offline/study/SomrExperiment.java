package org.espalier.offline.study;

import static org.espalier.offline.sim.Simulator.MILLISECOND;

import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.espalier.offline.generate.FlatNetworks;
import org.espalier.offline.plan.PlannedTree;
import org.espalier.offline.sim.join.Group;
import org.espalier.offline.sim.join.JoinProtocol;
import org.espalier.offline.sim.join.JoinProtocol.Joins;
import org.espalier.offline.sim.join.Rival;
import org.espalier.offline.sim.join.SomrJoins;
import org.espalier.offline.study.report.Table;
import org.espalier.offline.topology.Connectivity;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.policy.ChannelOption;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.protocol.Unicast;
import org.espalier.routing.somr.Branching;

/** Chen and Shavitt's section 6: some links are saturated, and the switches try to join in random order. */
final class SomrExperiment {
    private static final int SWITCHES = 600;
    private static final double DEGREE = 3.5;
    private static final long MAX_LINK_DELAY = 200 * MILLISECOND;
    private static final int USUAL_BOUND = 400;
    private static final int USUAL_SATURATION = 5;
    private static final String EXACT = "exact admission";

    private static final Family POWER_LAW = Family.generated("600-switch power-law networks",
            random -> FlatNetworks.powerLaw(SWITCHES, DEGREE, random));
    private static final Family WAXMAN = Family.generated("Waxman",
            random -> FlatNetworks.doarLeslie(SWITCHES, DEGREE, FlatNetworks.USUAL_BETA, random));
    private static final List<Map.Entry<String, JoinProtocol>> PROTOCOLS = List.of(
            Map.entry("SoMR-3", new SomrJoins(Branching.DEFAULT, 1)), Map.entry("single path", Rival.SINGLE_PATH),
            Map.entry("spanning joins", Rival.SPANNING_JOINS), Map.entry("QoSMIC", Rival.QOSMIC),
            Map.entry("QMRP-2", Rival.QMRP));

    private static final Sheet SUCCESS = Sheet.ofCurves("success", "Joins that succeed, on %s", "delay bound",
            "Figure 6 of \"SoMR: A scalable distributed QoS multicast routing protocol\", where SoMR-3 is above "
            + "QoSMIC and spanning joins. Our rivals search more widely than the paper's, and our SoMR never swaps a "
            + "branch for a better one, which the paper allows but its pseudo code does not do. "
            + "5% of the links are saturated, and the others have delays from 0 to 200. A "
            + "network of your own keeps its delays, and 400 stands for the mean delay of its unicast routes.");
    private static final Sheet MESSAGES = Sheet.ofCurves("messages", "Messages for each join, on %s", "delay bound",
                    "Figure 6 again, which has \"more than 600\" for spanning joins at 100. Ours broadcast in all "
                    + "directions, where the paper's are directed, and our QoSMIC thins bids by local minima alone.")
            .withPaper("spanning joins", List.of(100), 600);
    private static final Sheet NETWORKS = Sheet.of("networks", "Joins that succeed under other conditions", "protocol",
            "Figures 7 and 8, at a bound of 400; for Waxman networks, whose routes are longer, at 600.");
    private static final Sheet LEVEL = Sheet.of("level", "SoMR by branching level, at a bound of 400, on %s", "level",
            "Figure 10: little changes past level 3.");
    private static final Sheet FAN_OUT = Sheet.of("degree", "SoMR-3 by branching degree, at a bound of 400, on %s",
            "degree", "Figure 9: success and messages both grow with the degree.");
    private static final Sheet CONCURRENT = Sheet.of("concurrent",
            "SoMR-3 with concurrent joins, at a bound of 400, on %s", "joins at once",
            "The paper describes concurrent joins, but does not measure them.");

    private final Network network;
    private final Unicast unicast;
    private final String root;
    private final List<String> members;
    /** The delay that 1 stands for in a bound. */
    private final double unit;

    private SomrExperiment(Network topology, boolean keepDelays, int saturation, RandomGenerator random) {
        Network.Builder loaded = Network.builder();
        Network.Builder plain = Network.builder();
        topology.switches().forEach(loaded::addSwitch);
        for (Link cable : Connectivity.cables(topology)) {
            plain.addCable(new Link(cable.src(), cable.dst()));
            if (random.nextInt(100) >= saturation) {
                long delay = keepDelays ? cable.delay() : random.nextLong(MAX_LINK_DELAY + 1);
                loaded.addCable(new Link(cable.src(), cable.dst(), delay, Double.POSITIVE_INFINITY, 0));
            }
        }
        List<String> switches = Family.sample(topology.switches(), SWITCHES, random);
        network = loaded.build();
        unicast = new Unicast(plain.build());
        root = switches.get(0);
        members = switches.subList(1, switches.size());
        unit = !keepDelays ? MILLISECOND : members.stream()
                .flatMap(member -> unicast.reversePath(root, member).flatMap(topology::current).stream())
                .mapToLong(Route::delay).average().orElseThrow() / USUAL_BOUND;
    }

    static Stream<Table> run(Trials trials) {
        Family family = trials.family(POWER_LAW);
        boolean own = trials.onOwnNetwork();
        return trials.run(family, List.of(SUCCESS, MESSAGES, NETWORKS, LEVEL, FAN_OUT, CONCURRENT), (random, tally) -> {
            Network topology = family.draw(random);
            SomrExperiment usual = new SomrExperiment(topology, own, USUAL_SATURATION, random);
            List.of(100, 200, 300, 400, 600, 800).forEach(bound -> usual.byBound(bound, tally));
            usual.byParameters(tally);
            new SomrExperiment(topology, own, 15, random).successOnly(USUAL_BOUND, "15% saturated", tally);
            if (!own) {
                new SomrExperiment(WAXMAN.draw(random), false, USUAL_SATURATION, random)
                        .successOnly(600, WAXMAN.name(), tally);
            }
        }).stream();
    }

    private Joins join(JoinProtocol protocol, int bound) {
        return protocol.run(new Group(network, unicast, root, options(bound).limits()), members);
    }

    private ChannelOptions options(int bound) {
        return ChannelOptions.DEFAULTS.with(ChannelOption.MAX_DELAY, Double.toString(bound * unit / MILLISECOND));
    }

    /** What the controller admits by default. */
    private long admittedExactly(int bound) {
        return PlannedTree.grow(network, root, members, options(bound)).outcomes().stream()
                .filter(outcome -> outcome.route().isPresent()).count();
    }

    private void byBound(int bound, Tally tally) {
        for (Map.Entry<String, JoinProtocol> protocol : PROTOCOLS) {
            Joins joins = join(protocol.getValue(), bound);
            tally.add(SUCCESS, bound, protocol.getKey(), joins.admitted(), members.size());
            tally.add(MESSAGES, bound, protocol.getKey(), joins.messages(), members.size());
        }
        tally.add(SUCCESS, bound, EXACT, admittedExactly(bound), members.size());
    }

    private void successOnly(int bound, String column, Tally tally) {
        PROTOCOLS.forEach(protocol -> tally.add(NETWORKS, protocol.getKey(), column,
                join(protocol.getValue(), bound).admitted(), members.size()));
        tally.add(NETWORKS, EXACT, column, admittedExactly(bound), members.size());
    }

    private void byParameters(Tally tally) {
        Branching usual = Branching.DEFAULT;
        for (int level : List.of(1, 2, 3, 5, Branching.MAX_LEVEL)) {
            measure(new SomrJoins(new Branching(level, usual.degree(), true), 1), LEVEL, level, tally);
        }
        measure(new SomrJoins(new Branching(usual.level(), usual.degree(), false), 1), LEVEL,
                "3, no directivity", tally);
        for (int degree : List.of(2, 3, 5, 10, Branching.MAX_DEGREE)) {
            measure(new SomrJoins(new Branching(usual.level(), degree, true), 1), FAN_OUT, degree, tally);
        }
        for (int atOnce : List.of(1, 10, 100, SWITCHES)) {
            measure(new SomrJoins(usual, atOnce), CONCURRENT, atOnce, tally);
        }
    }

    private void measure(SomrJoins protocol, Sheet sheet, Object row, Tally tally) {
        Joins joins = join(protocol, USUAL_BOUND);
        tally.add(sheet, row, "success", joins.admitted(), members.size());
        tally.add(sheet, row, "messages for each join", joins.messages(), members.size());
    }
}
