package org.espalier.routing.pair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.espalier.routing.Networks.pick;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.espalier.routing.Networks;
import org.espalier.routing.Plans;
import org.espalier.routing.Risks;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Pin;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.plan.Receiver;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.PinSetup;
import org.espalier.routing.policy.Refusal;
import org.espalier.routing.tree.Tree;
import org.junit.jupiter.api.Test;

/** Seeded histories of requests, failures and restarts, on networks with bridges and cut vertices. */
class PairingPropertiesTest {
    private static final int SEEDS = Integer.getInteger("espalier.pairSeeds", 120);
    private static final int STEPS = 40;

    private int seed;
    private Random random;
    private Network whole;
    private Paired paired;

    @Test
    void withNothingInTheWayOnlyForcedPartsAreSharedAfterEveryChange() {
        int forcedParts = 0;
        for (seed = 0; seed < SEEDS; seed++) {
            start("", "strategy=smrp");
            for (int step = 0; step < STEPS; step++) {
                if (random.nextInt(8) == 0) {
                    failAndRepair();
                    paired.separate();
                } else {
                    joinOrLeave();
                }
                assertSound();
                for (Separation each : paired.pairing().shared(paired.plans)) {
                    if (each.receiver().wantsBothAtOneSwitch()) {
                        RoutePair routes = paired.plans.routes(each.receiver());
                        assertThat(Forced.common(routes)).as("seed %d", seed)
                                .isEqualTo(Forced.parts(paired.network, routes));
                        assertThat(each.shared()).allMatch(part -> part.isForced()
                                || part.kind() == SharedPart.Kind.RISK);
                        forcedParts += each.shared().size();
                    }
                }
            }
        }
        assertThat(forcedParts).isGreaterThan(SEEDS);
    }

    @Test
    void aFailureMovesNoRouteThatStillWorks() {
        for (seed = 0; seed < SEEDS; seed++) {
            start("", "");
            for (int step = 0; step < STEPS / 2; step++) {
                joinOrLeave();
            }
            PlanPair before = paired.plans;
            failAndRepair();
            for (Copy copy : Copy.values()) {
                Plan old = before.plan(copy);
                for (Receiver receiver : old.receivers()) {
                    old.routeTo(receiver.port()).filter(paired.network::has).ifPresent(route ->
                            assertThat(paired.plans.plan(copy).routeTo(receiver.port())).contains(route));
                }
                if (paired.network.has(old.tree().root())
                        && old.tree().links().stream().allMatch(paired.network::has)) {
                    assertThat(paired.plans.plan(copy)).as("seed %d", seed).isSameAs(old);
                }
            }
            assertThat(paired.pairing().adapt(paired.plans)).isSameAs(paired.plans);
        }
    }

    @Test
    void limitsBookingsAndPinsHoldWhateverHappens() {
        int refused = 0;
        int pins = 0;
        for (seed = 0; seed < SEEDS; seed++) {
            start("maxDelay=9 bandwidth=8", seed % 2 == 0 ? "maxDelay=12 maxLoss=8 bandwidth=14" : "");
            paired.terms = new PairTerms(4_000_000, paired.terms.legs());
            for (int step = 0; step < STEPS; step++) {
                PlanPair before = paired.plans;
                int choice = random.nextInt(12);
                try {
                    if (choice == 0) {
                        failAndRepair();
                    } else {
                        List.<Runnable>of(this::pin, this::pin, paired::separate, this::joinOrLeave)
                                .get(Math.min(3, choice - 1)).run();
                        assertNobodyIsWorseOff(before);
                    }
                } catch (Refusal refusal) {
                    refused++;
                }
                assertSound();
            }
            pins += (int) paired.plans.plan(Copy.FIRST).receivers().stream()
                    .filter(each -> each.pinnedRoute().isPresent()).count();
        }
        assertThat(Math.min(refused, pins)).isGreaterThan(SEEDS / 4);
    }

    private void start(String options, String secondOptions) {
        random = new Random(seed);
        Network plain = seed % 3 == 0 ? Networks.backbone(random, 12) : Networks.random(random, 12);
        whole = seed % 5 == 0 ? Risks.random(plain, random, 2) : plain;
        paired = new Paired(whole);
        paired.terms = new PairTerms(Long.MAX_VALUE, List.of(PairReceiver.withLegs(anySwitch(), anySwitch())));
        String source = anySwitch();
        paired.pair(Plans.grown(whole, options, source),
                Plans.grown(whole, secondOptions, random.nextBoolean() ? source : anySwitch()));
    }

    /** Now and then the plans come back from the store, without their ears. */
    private void joinOrLeave() {
        if (random.nextInt(10) == 0) {
            paired.plans = new PlanPair(paired.plans.plan(Copy.FIRST), paired.plans.plan(Copy.SECOND));
        }
        Port port = new Port(anySwitch(), 1 + random.nextInt(2));
        Copy copy = pick(random, List.of(Copy.values()));
        if (paired.plans.plan(copy).receiver(port).isEmpty()) {
            paired.change(copy, (planner, plan) -> planner.join(plan, port));
            return;
        }
        try {
            paired.change(copy, (planner, plan) -> planner.leave(plan, port));
        } catch (Refusal refusal) {
            throw new AssertionError("a leave was refused", refusal);
        }
    }

    private void pin() {
        Copy copy = pick(random, List.of(Copy.values()));
        Plan plan = paired.plans.plan(copy);
        List<Port> ports = plan.receivers().stream().map(Receiver::port).collect(Collectors.toList());
        if (!ports.isEmpty()) {
            Port port = pick(random, ports);
            Networks.cut(paired.network, pick(random, whole.links())).pathsFrom(plan.tree().root(), Metric.HOPS)
                    .route(port.switchId()).ifPresent(route -> paired.change(copy,
                            (planner, same) -> planner.pin(same, port, route, PinSetup.APM, Pin.Owner.OPERATOR)));
        }
    }

    private void failAndRepair() {
        int choice = random.nextInt(4);
        paired.adapt(choice == 0 ? whole : choice == 1 ? whole.without(anySwitch())
                : Networks.cut(paired.network, pick(random, whole.links())));
    }

    private String anySwitch() {
        return pick(random, whole.switches());
    }

    private void assertNobodyIsWorseOff(PlanPair before) {
        for (Copy copy : Copy.values()) {
            for (Receiver receiver : paired.plans.plan(copy).receivers()) {
                before.plan(copy).receiver(receiver.port()).filter(old -> old.state() == Receiver.State.SERVED)
                        .ifPresent(old -> assertThat(receiver.state()).isEqualTo(Receiver.State.SERVED));
            }
        }
    }

    private void assertSound() {
        for (Copy copy : Copy.values()) {
            Plan plan = paired.plans.plan(copy);
            Tree tree = plan.tree();
            Planner alone = new Planner(paired.network, paired.free(copy));
            for (Link link : tree.links()) {
                assertThat(paired.network.has(link) && alone.hasRoom(plan, link))
                        .as("seed %d: %s", seed, link).isTrue();
                assertThat(tree.receiversBelow(link.to())).isPositive();
            }
            for (Receiver receiver : plan.receivers()) {
                receiver.pinnedRoute().ifPresent(route -> assertThat(plan.routeTo(receiver.port())).contains(route));
                assertThat(receiver.state() == Receiver.State.SERVED).isEqualTo(plan.routeTo(receiver.port())
                        .filter(paired.network::has).filter(route -> route.meets(plan.options().limits())).isPresent());
                assertThat(receiver.state() == Receiver.State.UNREACHABLE).isEqualTo(
                        paired.network.pathsFrom(tree.root(), Metric.HOPS).route(receiver.switchId()).isEmpty());
            }
            tree.switches().forEach(id -> assertThat(tree.receiversAt(id))
                    .isEqualTo(plan.receivers().stream().filter(each -> each.switchId().equals(id)).count()));
        }
    }
}
