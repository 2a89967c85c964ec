package org.espalier.routing.pair;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.routing.Networks;
import org.espalier.routing.SlowRoutes;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.plan.FreeBandwidth;
import org.espalier.routing.policy.Limits;
import org.espalier.routing.policy.Refusal;
import org.junit.jupiter.api.Test;

/** Seeded networks, checked by failing each part in turn and by listing every route. */
class PairPropertiesTest {
    private static final int SEEDS = Integer.getInteger("espalier.pairSeeds", 120);

    @Test
    void inAnyOrderRoutesShareExactlyWhatIsForcedAndNeverMove() {
        int forcedParts = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            Network plain = seed % 3 == 0 ? Networks.backbone(random, 18) : Networks.random(random, 18);
            Network network = seed % 5 == 0 ? withRisks(plain, random) : plain;
            PairPlanner planner = new PairPlanner(network, FreeBandwidth.WHOLE_LINKS, 0);
            PairPlan plan = emptyPlan(network, random, PairLimits.NONE);
            Map<PairReceiver, RoutePair> atJoin = new HashMap<>();
            for (PairReceiver receiver : receivers(network, random)) {
                plan = planner.join(plan, receiver);
                atJoin.put(receiver, receiver.wantsBothAtOneSwitch() ? plan.routes(receiver) : null);
            }
            assertThat(plan.receivers()).hasSameSizeAs(atJoin.keySet());
            for (PairReceiver receiver : plan.receivers()) {
                if (receiver.wantsBothAtOneSwitch()) {
                    RoutePair routes = plan.routes(receiver);
                    assertThat(List.of(routes.first, routes.second))
                            .isEqualTo(List.of(atJoin.get(receiver).first, atJoin.get(receiver).second));
                    Set<String> forced = Forced.parts(network, routes);
                    assertThat(Forced.common(routes)).as("seed %d", seed).isEqualTo(forced);
                    forcedParts += forced.size() - 2;
                }
            }
        }
        assertThat(forcedParts).isGreaterThan(SEEDS);
    }

    @Test
    void theFirstReceiverGetsTheQuickestOfItsMostDisjointPairs() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            Network network = Networks.random(random, 7);
            PairPlan empty = emptyPlan(network, random, PairLimits.NONE);
            String end = Networks.pick(random, network.switches());
            PairReceiver receiver = PairReceiver.ofBoth(end);
            RoutePair routes = new PairPlanner(network, FreeBandwidth.WHOLE_LINKS, 0).join(empty, receiver)
                    .routes(receiver);
            long least = mostDisjoint(network, routes).mapToLong(RoutePair::totalDelay).min().orElseThrow();
            assertThat(routes.totalDelay()).as("seed %d", seed).isEqualTo(least);
        }
    }

    @Test
    void theSearchNearlyAlwaysSharesTheFewestRiskGroups() {
        int missed = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            Network network = withRisks(Networks.random(random, 10), random);
            PairReceiver receiver = PairReceiver.ofBoth(Networks.pick(random, network.switches()));
            RoutePair routes = new PairPlanner(network, FreeBandwidth.WHOLE_LINKS, 0)
                    .join(emptyPlan(network, random, PairLimits.NONE), receiver).routes(receiver);
            int shared = routes.sharedRisks().size();
            if (shared > 0 && mostDisjoint(network, routes).anyMatch(pair -> pair.sharedRisks().size() < shared)) {
                missed++;
            }
        }
        assertThat(missed).isLessThanOrEqualTo(SEEDS / 100);
    }

    @Test
    void whoeverIsAdmittedStaysWithinEveryLimit() {
        int served = 0;
        int refused = 0;
        for (int seed = 0; seed < SEEDS / 2; seed++) {
            Random random = new Random(seed);
            Network network = Networks.random(random, 12);
            Limits each = new Limits(9_000_000, 8);
            PairPlanner planner = new PairPlanner(network, FreeBandwidth.WHOLE_LINKS, 8);
            PairPlan plan = emptyPlan(network, random, new PairLimits(each, 3_000_000));
            for (PairReceiver receiver : receivers(network, random)) {
                try {
                    plan = planner.join(plan, receiver);
                    served++;
                } catch (Refusal refusal) {
                    refused++;
                }
            }
            for (PairReceiver receiver : plan.receivers()) {
                for (Copy copy : receiver.copies()) {
                    assertThat(plan.route(receiver, copy).orElseThrow().meets(each)).isTrue();
                }
                if (receiver.wantsBoth()) {
                    assertThat(plan.routes(receiver).skew()).isLessThanOrEqualTo(3_000_000);
                }
                if (receiver.wantsBothAtOneSwitch()) {
                    assertThat(Forced.common(plan.routes(receiver)))
                            .isEqualTo(Forced.parts(network, plan.routes(receiver)));
                }
            }
            assertThat(plan.tree(Copy.FIRST).links()).filteredOn(plan.tree(Copy.SECOND)::contains)
                    .allMatch(link -> link.bandwidth() >= 16);
        }
        assertThat(Math.min(served, refused)).isGreaterThan(SEEDS / 2);
    }

    @Test
    void aBatchDoesNotDependOnTheOrderGiven() {
        for (int seed = 0; seed < SEEDS / 20; seed++) {
            Random random = new Random(seed);
            Network network = withRisks(Networks.random(random, 12), random);
            PairPlanner planner = new PairPlanner(network, FreeBandwidth.WHOLE_LINKS, 0);
            PairPlan empty = emptyPlan(network, random, PairLimits.NONE);
            List<PairReceiver> receivers = receivers(network, random);
            PairPlan one = JoinBatch.of(planner, empty, receivers).plan();
            Collections.shuffle(receivers, random);
            PairPlan other = JoinBatch.of(planner, empty, receivers).plan();
            for (Copy copy : Copy.values()) {
                assertThat(other.tree(copy).links()).isEqualTo(one.tree(copy).links());
            }
        }
    }

    private static PairPlan emptyPlan(Network network, Random random, PairLimits limits) {
        String source = Networks.pick(random, network.switches());
        return new PairPlan(source, random.nextBoolean() ? source : Networks.pick(random, network.switches()), limits);
    }

    /** Both copies at every switch, and some receivers of each other kind, in no order. */
    private static List<PairReceiver> receivers(Network network, Random random) {
        List<String> switches = network.switches();
        List<PairReceiver> receivers = switches.stream().map(PairReceiver::ofBoth).collect(Collectors.toList());
        for (Copy copy : Copy.values()) {
            receivers.add(PairReceiver.ofOnly(copy, Networks.pick(random, switches)));
            receivers.add(PairReceiver.withLegs(Networks.pick(random, switches), Networks.pick(random, switches)));
        }
        Collections.shuffle(receivers, random);
        return receivers;
    }

    private static Network withRisks(Network network, Random random) {
        Network.Builder builder = Network.builder();
        network.links().stream().filter(link -> link.src().compareTo(link.dst()) < 0).forEach(link -> builder
                .addCable(random.nextBoolean() ? link : link.withRisks(List.of("duct" + random.nextInt(4)))));
        return builder.build();
    }

    /** Every pair with the same ends that shares only the switches and links that it must. */
    private static Stream<RoutePair> mostDisjoint(Network network, RoutePair like) {
        Set<String> forced = Forced.parts(network, like);
        List<Route> seconds = SlowRoutes.between(network, like.second.start(), like.second.end());
        return SlowRoutes.between(network, like.first.start(), like.first.end()).stream()
                .flatMap(first -> seconds.stream().map(second -> new RoutePair(first, second)))
                .filter(pair -> Forced.common(pair).equals(forced));
    }
}
