package org.espalier.routing.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.espalier.routing.Networks.cut;
import static org.espalier.routing.Networks.host;
import static org.espalier.routing.Networks.pick;
import static org.espalier.routing.Networks.route;
import static org.espalier.routing.Plans.grown;
import static org.espalier.routing.Plans.options;
import static org.espalier.routing.Plans.routeOf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import org.espalier.routing.Networks;
import org.espalier.routing.SlowRoutes;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.net.Route;
import org.espalier.routing.policy.PinSetup;
import org.espalier.routing.policy.Refusal;
import org.espalier.routing.tree.Tree;
import org.espalier.routing.tree.TreeDraft;
import org.junit.jupiter.api.Test;

class AdmissionTest {
    private static final int NETWORKS = 1500;

    /** The direct link is slow, narrow and clean; the way through A is quick, wide and lossy. */
    private final Network network = Networks.of("S-M:5:10:0 S-A:1:100:2 A-M:1:100:0 M-R:3:100:0");
    private final Planner planner = new Planner(network);

    @Test
    void reshapesTheTreeIfThatIsWhatItTakes() {
        Plan plan = grown(network, "strategy=steiner maxDelay=6", "S", "M");
        assertThat(routeOf(plan, "M")).isEqualTo("S M");
        assertThat(routeOf(planner.join(plan, host("R")), "M")).isEqualTo("S A M");
    }

    @Test
    void aRefusalNamesTheLimitAndTheBestOnOffer() {
        assertThatThrownBy(() -> grown(network, "maxDelay=4", "S", "R"))
                .hasMessage("R/1 cannot join: no route is within --max-delay 4 ms; the best on offer is 5 ms");
        assertThatThrownBy(() -> grown(network, "bandwidth=200", "S", "R"))
                .hasMessageEndingWith("--bandwidth 200 Mb/s; the best on offer is 100 Mb/s");
        assertThatThrownBy(() -> grown(network, "bandwidth=50 maxLoss=1", "S", "R"))
                .hasMessageEndingWith("--max-loss 1 %; the best on offer is 2 %");
    }

    @Test
    void pinsAndNewOptionsPassTheSameCheck() {
        Route direct = route(network, "S M R");
        assertThatThrownBy(() -> pin(grown(network, "bandwidth=50", "S", "R"), direct))
                .hasMessageContaining("link S-M has no room");
        assertThatThrownBy(() -> pin(grown(network, "maxDelay=6", "S", "R"), direct)).hasMessageContaining("8 ms");
        assertThatThrownBy(() -> pin(grown(network, "maxDelay=6", "S", "M", "R"), route(network, "S M")))
                .hasMessageContaining("would leave R/1 unserved");
        assertThatThrownBy(() -> planner.withOptions(grown(network, "", "S", "R"), options("maxDelay=4")))
                .hasMessageContaining("would leave R/1 unserved");
        assertThatThrownBy(() -> planner.withOptions(pin(grown(network, "", "S", "R"), direct),
                options("bandwidth=50"))).hasMessageContaining("would break the pin of R/1");
    }

    @Test
    void aFailureDegradesAReceiverUntilItCanBeMended() {
        Plan degraded = new Planner(cut(network, "S", "A")).adapt(grown(network, "strategy=smrp maxDelay=6", "S", "R"));
        assertThat(planner.receiver(degraded, host("R")).state()).isEqualTo(Receiver.State.DEGRADED);
        assertThat(routeOf(degraded, "R")).isEqualTo("S M R");
        assertThat(planner.receiver(planner.adapt(degraded), host("R")).state()).isEqualTo(Receiver.State.SERVED);
    }

    @Test
    void underDelayAndBandwidthExactlyTheFeasibleJoinsAreAdmitted() {
        Tally tally = compareWithBruteForce(random -> "maxDelay=" + random.nextInt(12) + " bandwidth="
                + 10 * (1 + random.nextInt(3)));
        assertThat(tally.missed).isZero();
    }

    @Test
    void underLossAloneExactlyTheFeasibleJoinsAreAdmitted() {
        assertThat(compareWithBruteForce(random -> "maxLoss=" + random.nextInt(7)).missed).isZero();
    }

    /** The figure in docs/algorithms.md is what this prints. */
    @Test
    void underDelayAndLossTogetherFewFeasibleJoinsAreMissed() {
        Tally tally = compareWithBruteForce(random -> "maxDelay=" + (4 + random.nextInt(10)) + " maxLoss="
                + (2 + random.nextInt(5)));
        System.out.println("Delay and loss together: missed " + tally.missed + " of " + tally.feasible + " joins");
        assertThat(tally.missed).isLessThan(tally.feasible / 100);
    }

    private static Tally compareWithBruteForce(Function<Random, String> limits) {
        Tally tally = new Tally();
        for (int seed = 0; seed < NETWORKS; seed++) {
            Random random = new Random(seed);
            Network network = Networks.random(random, 9);
            Planner planner = new Planner(network);
            Plan plan = grown(network, limits.apply(random) + " strategy="
                    + pick(random, List.of("shortest", "smrp", "steiner")), "s0");
            for (int i = 0; i < 6; i++) {
                Port port = new Port(pick(random, network.switches()), 100 + i);
                List<Receiver> all = new ArrayList<>(plan.receivers());
                all.add(new Receiver(port));
                boolean feasible = someTreeServes(planner.roomFor(plan), plan, new Tree("s0"), all);
                Plan before = plan;
                Optional<Plan> joined = unlessRefused(() -> planner.join(before, port));
                assertThat(joined.isEmpty() || feasible).as("seed %d admits only what is feasible", seed).isTrue();
                tally.count(feasible, joined.isPresent());
                Plan next = joined.orElse(plan);
                Route wanted = pick(random, SlowRoutes.between(network, "s0", port.switchId()));
                plan = random.nextInt(3) > 0 ? next : unlessRefused(() ->
                        planner.pin(next, port, wanted, PinSetup.APM, Pin.Owner.OPERATOR)).orElse(next);
                for (Receiver receiver : plan.receivers()) {
                    Route route = plan.routeTo(receiver.port()).orElseThrow();
                    assertThat(route.meets(plan.options().limits()) && planner.roomFor(plan).has(route))
                            .as("seed %d keeps %s within the limits", seed, receiver.port()).isTrue();
                }
            }
        }
        assertThat(tally.feasible).isBetween(NETWORKS, 6 * NETWORKS - 100);
        return tally;
    }

    private static boolean someTreeServes(Network roomy, Plan plan, Tree soFar, List<Receiver> rest) {
        if (rest.isEmpty()) {
            return true;
        }
        List<Route> routes = rest.get(0).pinnedRoute().map(List::of)
                .orElseGet(() -> SlowRoutes.between(roomy, soFar.root(), rest.get(0).switchId()));
        return routes.stream().anyMatch(route -> {
            TreeDraft tree = new TreeDraft(soFar);
            tree.graft(route);
            return route.meets(plan.options().limits()) && route.links().stream().allMatch(soFar::agreesWith)
                    && someTreeServes(roomy, plan, tree, rest.subList(1, rest.size()));
        });
    }

    private static Optional<Plan> unlessRefused(Supplier<Plan> request) {
        try {
            return Optional.of(request.get());
        } catch (Refusal refusal) {
            return Optional.empty();
        }
    }

    private Plan pin(Plan plan, Route route) {
        return planner.pin(plan, host(route.end()), route, PinSetup.APM, Pin.Owner.OPERATOR);
    }

    private static final class Tally {
        int feasible;
        int missed;

        void count(boolean isFeasible, boolean admitted) {
            feasible += isFeasible ? 1 : 0;
            missed += isFeasible && !admitted ? 1 : 0;
        }
    }
}
