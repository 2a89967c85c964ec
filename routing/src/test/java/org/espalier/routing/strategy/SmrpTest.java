package org.espalier.routing.strategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.espalier.routing.Networks.cut;
import static org.espalier.routing.Networks.host;
import static org.espalier.routing.Networks.pick;
import static org.espalier.routing.Plans.grown;
import static org.espalier.routing.Plans.routeOf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.espalier.routing.Networks;
import org.espalier.routing.SlowRoutes;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.net.Route;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.plan.Receiver;
import org.espalier.routing.tree.Tree;
import org.junit.jupiter.api.Test;

class SmrpTest {
    /** The shape of the paper's Figures 4 and 5, with delays that lead to the choices that its text describes. */
    private static final Network FIGURE_4 =
            Networks.of("S-A:2 A-D:2 D-E:2 D-F:1 F-G:1.5 S-B:4 B-G:3 B-F:3 A-C:2.5 C-E:2.5");

    @Test
    void joinsAsInFigure4() {
        Plan plan = grown(FIGURE_4, "strategy=smrp reshape=off", "S", "E", "G", "F");
        assertThat(routeOf(plan, "E")).isEqualTo("S A D E");
        assertThat(routeOf(plan, "G")).isEqualTo("S B G");
        assertThat(routeOf(plan, "F")).isEqualTo("S A D F");
        assertThat(plan.tree().sharing("D")).isEqualTo(4);
    }

    @Test
    void aJoinThatRaisesSharingReshapesAsInFigure5() {
        assertThat(routeOf(grown(FIGURE_4, "strategy=smrp", "S", "E", "G", "F"), "E")).isEqualTo("S A C E");
    }

    @Test
    void aLeaveIsNoticedByThePeriodicReshaping() {
        Planner planner = new Planner(FIGURE_4);
        Plan left = planner.leave(planner.leave(grown(FIGURE_4, "strategy=smrp", "S", "E", "G", "F"), host("F")),
                host("G"));
        assertThat(routeOf(left, "E")).isEqualTo("S A C E");
        assertThat(routeOf(planner.reshape(left), "E")).isEqualTo("S A D E");
    }

    @Test
    void saysSoWhenNoRouteIsWithinTheBound() {
        Network network = Networks.of("S-A:1 A-R:1 A-X:10 S-B:6 B-X:6 B-A:1");
        Plan plan = grown(cut(network, "S", "A"), "strategy=smrp reshape=off", "S", "A");
        plan = new Planner(network).join(new Planner(network).adapt(plan), host("R"));
        assertThat(routeOf(plan, "R")).isEqualTo("S B A R");
        assertThat(plan.receiver(host("R")).orElseThrow().reason()).contains("no route is within the bound of 2.6 ms");
    }

    @Test
    void askingNeighboursMissesWhatTheirShortestPathsDoNotMeet() {
        Network network = Networks.of("S-A:5 A-R:5 A-N:1 N-R:5 S-M:5.5 M-N:1");
        assertThat(routeOf(grown(network, "strategy=smrp", "S", "A", "R"), "R")).isEqualTo("S M N R");
        assertThat(routeOf(grown(network, "strategy=smrp candidates=neighbours", "S", "A", "R"), "R"))
                .isEqualTo("S A R");
    }

    @Test
    void repairsByTheLocalDetourOfFigure1() {
        Network network = Networks.of("S-A:1 A-C:1 A-D:1 C-D:2 S-B:0.9 B-D:2.5");
        Planner planner = new Planner(cut(network, "A", "D"));
        Plan repaired = planner.adapt(grown(network, "strategy=smrp", "S", "C", "D"));
        assertThat(routeOf(repaired, "D")).isEqualTo("S A C D");
        assertThat(repaired.receiver(host("D")).orElseThrow().recoveryDistance()).hasValue(2_000_000);
        assertThat(routeOf(planner.adapt(grown(network, "", "S", "C", "D")), "D")).isEqualTo("S B D");
    }

    @Test
    void keepsARepairInsideTheFailedLinksDomainWhereItCan() {
        String links = "S-A A-B B-R A-C:3 C-B:3 S-R:4 ";
        Network flat = Networks.of(links);
        Network domains = Networks.of(links + "A@core B@core C@core S@west R@east");
        assertThat(repairedRoute(flat, cut(flat, "A", "B"))).isEqualTo("S R");
        assertThat(repairedRoute(domains, cut(domains, "A", "B"))).isEqualTo("S A C B R");
        assertThat(repairedRoute(domains, cut(cut(domains, "A", "B"), "C", "B"))).isEqualTo("S R");
    }

    @Property(seed = "4", tries = 400)
    void everyJoinIsAsGoodAsBruteForceFinds(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = Networks.random(random, 10);
        double threshold = random.nextInt(5) / 4.0;
        Plan plan = grown(network, "strategy=smrp reshape=off dThresh=" + threshold, "s0");
        List<Route> routes = new ArrayList<>();
        for (int i = 0; i < 6; i++) {
            Port port = new Port(pick(random, network.switches()), 100 + i);
            Tree tree = plan.tree();
            List<Route> all = SlowRoutes.between(network, "s0", port.switchId());
            double bound = (1 + threshold) * all.stream().mapToLong(Route::delay).min().orElseThrow();
            List<Route> candidates = all.stream().filter(route -> route.links().stream().allMatch(tree::agreesWith))
                    .collect(Collectors.toList());
            Comparator<Route> byDelay = Comparator.comparingLong(Route::delay);
            Comparator<Route> criterion = Comparator.<Route>comparingLong(route -> route.links().stream()
                    .mapToLong(link -> routes.stream().filter(other -> other.links().contains(link)).count()).sum())
                    .thenComparing(byDelay);
            plan = new Planner(network).join(plan, port);
            Route chosen = plan.routeTo(port).orElseThrow();
            assertThat(candidates).contains(chosen);
            candidates.stream().filter(route -> route.delay() <= bound).min(criterion).ifPresentOrElse(
                    best -> assertThat(chosen).usingComparator(criterion).isEqualTo(best),
                    () -> assertThat(chosen.delay()).isEqualTo(candidates.stream().min(byDelay).get().delay()));
            routes.add(chosen);
        }
    }

    @Property(seed = "5", tries = 300)
    void reshapingComesToRestAndPushesNobodyPastTheBound(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = Networks.random(random, 30);
        Planner planner = new Planner(network);
        String candidates = random.nextBoolean() ? "all" : "neighbours";
        Plan plan = grown(network, "strategy=smrp dThresh=0.5 candidates=" + candidates, "s0");
        for (int i = 0; i < 15; i++) {
            Port port = host(pick(random, network.switches()));
            plan = random.nextInt(4) == 0 ? planner.leave(plan, port) : planner.join(plan, port);
        }
        Plan reshaped = planner.reshape(plan);
        assertThat(planner.reshape(reshaped)).isSameAs(reshaped);
        for (Receiver receiver : plan.receivers()) {
            long bound = new Smrp(0.5, null).bound(network, "s0", receiver.switchId());
            assertThat(reshaped.routeTo(receiver.port()).orElseThrow().delay())
                    .isLessThanOrEqualTo(Math.max(bound, plan.routeTo(receiver.port()).orElseThrow().delay()));
        }
    }

    private static String repairedRoute(Network before, Network after) {
        return routeOf(new Planner(after).adapt(grown(before, "strategy=smrp", "S", "R")), "R");
    }
}
