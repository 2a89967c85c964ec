package org.espalier.routing.pair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.espalier.routing.Networks.host;
import static org.espalier.routing.pair.Copy.FIRST;
import static org.espalier.routing.pair.Copy.SECOND;

import java.util.List;
import java.util.stream.Collectors;
import org.espalier.routing.Networks;
import org.espalier.routing.Plans;
import org.espalier.routing.Risks;
import org.espalier.routing.net.Network;
import org.espalier.routing.plan.Pin;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.plan.Receiver;
import org.espalier.routing.policy.PinSetup;
import org.junit.jupiter.api.Test;

/** There are three ways from S to R, by A, B and C, of 2, 4 and 6 ms. */
class PairingTest {
    private static final Network THREE_WAYS = Networks.of("S-A A-R S-B:2 B-R:2 S-C:3 C-R:3");

    private final Paired paired = new Paired(THREE_WAYS);

    @Test
    void pairingMovesOneCopyAndLeavesTheOther() {
        Plan first = Plans.grown(THREE_WAYS, "", "S", "R");
        paired.pair(first, Plans.grown(THREE_WAYS, "", "S", "R"));
        assertThat(routes()).containsExactly("S A R", "S B R");
        assertThat(paired.plans.plan(FIRST)).isSameAs(first);
        assertThat(paired.pairing().separate(paired.plans)).isSameAs(paired.plans);
    }

    @Test
    void aFailureLeavesTheSurvivorAloneAndTheTwoPartAgainWhenTheyCan() {
        pair("", "");
        Plan survivor = paired.plans.plan(SECOND);
        paired.adapt(Networks.cut(THREE_WAYS, "A", "R"));
        assertThat(routes()).containsExactly("S C R", "S B R");
        paired.adapt(Networks.cut(paired.network, "C", "R"));
        assertThat(routes()).containsExactly("S B R", "S B R");
        assertThat(shared()).containsExactly("switch B forced", "link S-B forced", "link B-R forced");
        assertThat(paired.plans.plan(SECOND)).isSameAs(survivor);

        paired.adapt(THREE_WAYS);
        assertThat(shared()).containsExactly("switch B", "link S-B", "link B-R");
        paired.separate();
        assertThat(routes()).containsExactlyInAnyOrder("S A R", "S B R");
    }

    @Test
    void aSourceWhoseSwitchIsDownCostsTheOtherCopyNothing() {
        paired.pair(Plans.grown(THREE_WAYS, "", "A", "R", "A"), Plans.grown(THREE_WAYS, "", "B", "R"));
        Plan survivor = paired.plans.plan(SECOND);
        paired.adapt(THREE_WAYS.without("A"));
        paired.separate();
        assertThat(paired.plans.plan(FIRST).receivers()).allMatch(each -> each.state() == Receiver.State.UNREACHABLE);
        assertThat(paired.plans.plan(SECOND)).isSameAs(survivor);
        paired.adapt(THREE_WAYS);
        assertThat(routes()).containsExactly("A R", "B R");
    }

    @Test
    void aPinThatWouldBringTheTwoTogetherIsRefusedAndAnotherHolds() {
        pair("", "");
        assertThatThrownBy(() -> pin(FIRST, "S B R"))
                .hasMessage("the pair does not allow that route: both routes to R would cross switch B");
        pin(FIRST, "S C R");
        paired.separate();
        assertThat(routes()).containsExactly("S C R", "S A R");
        paired.change(FIRST, (planner, plan) -> planner.unpin(plan, host("R")));
        paired.separate();
        assertThat(routes()).containsExactly("S B R", "S A R");
    }

    @Test
    void twoPinsOnOneRouteKeepChannelsFromBeingPaired() {
        Plan pinned = new Planner(THREE_WAYS).pin(Plans.grown(THREE_WAYS, "", "S", "R"), host("R"),
                Networks.route(THREE_WAYS, "S C R"), PinSetup.APM, Pin.Owner.OPERATOR);
        assertThatThrownBy(() -> paired.pair(pinned, pinned))
                .hasMessageContaining("both routes to R would cross switch C, as R/1 must stay pinned");
    }

    @Test
    void eachCopyKeepsItsOwnLimit() {
        pair("", "maxDelay=3");
        assertThat(routes()).containsExactly("S B R", "S A R");
        assertThatThrownBy(() -> paired.change(FIRST,
                (planner, plan) -> planner.withOptions(plan, Plans.options("maxDelay=3"))))
                .hasMessageContaining("both routes to R would cross switch A, to stay within the limits");
    }

    @Test
    void theSkewIsLimited() {
        Network network = Networks.of("S-A A-R S-B:2 B-R:3 S-C:3 C-R:3");
        Paired tight = new Paired(network);
        tight.terms = new PairTerms(1_000_000, List.of());
        tight.pair(Plans.grown(network, "", "S", "R"), Plans.grown(network, "", "S", "R"));
        assertThat(tight.pairing().shared(tight.plans)).singleElement()
                .matches(each -> each.skew() == 1_000_000 && each.shared().isEmpty());
        tight.terms = new PairTerms(500_000, List.of());
        assertThatThrownBy(() -> tight.pairing().pair(tight.plans)).hasMessageContaining("cannot be kept apart");
    }

    @Test
    void aLinkWithRoomForOneCopyNeverGetsBoth() {
        Network narrow = Networks.of("S-A:1:100 A-R:1:100 S-B:2:100 B-R:2:100");
        Paired booked = new Paired(narrow);
        booked.pair(Plans.grown(narrow, "bandwidth=60", "S"), Plans.grown(narrow, "bandwidth=60", "S"));
        List.of(FIRST, SECOND).forEach(copy -> booked.change(copy, (planner, plan) -> planner.join(plan, host("R"))));
        assertThat(booked.pairing().shared(booked.plans)).singleElement().matches(each -> each.shared().isEmpty());
        booked.adapt(Networks.cut(narrow, "A", "R"));
        assertThat(List.of(FIRST, SECOND)).map(copy -> Plans.routeOf(booked.plans.plan(copy), "R"))
                .containsExactlyInAnyOrder("none", "S B R");
    }

    @Test
    void aDeviceWithTwoLegsAndARiskGroupAreKeptApartToo() {
        Network network = Risks.on(Networks.of("S-A A-X A-Y S-B:2 B-Y:2 S-C:3 C-Y:3"), "S-A:duct S-B:duct");
        Paired legs = new Paired(network);
        legs.terms = new PairTerms(Long.MAX_VALUE, List.of(PairReceiver.withLegs("X", "Y")));
        legs.pair(Plans.grown(network, "", "S", "X"), Plans.grown(network, "", "S", "Y"));
        assertThat(legs.pairing().shared(legs.plans)).singleElement().matches(each -> each.shared().isEmpty());
        assertThat(Plans.routeOf(legs.plans.plan(SECOND), "Y")).isEqualTo("S C Y");
    }

    @Test
    void aMultipathChannelIsRefused() {
        assertThatThrownBy(() -> pair("multipath=on", "")).hasMessageContaining("--multipath");
    }

    private void pair(String options, String secondOptions) {
        paired.pair(Plans.grown(THREE_WAYS, options, "S", "R"), Plans.grown(THREE_WAYS, secondOptions, "S", "R"));
    }

    private void pin(Copy copy, String route) {
        paired.change(copy, (planner, plan) -> planner.pin(plan, host("R"), Networks.route(THREE_WAYS, route),
                PinSetup.APM, Pin.Owner.OPERATOR));
    }

    private List<String> routes() {
        return List.of(Plans.routeOf(paired.plans.plan(FIRST), "R"), Plans.routeOf(paired.plans.plan(SECOND), "R"));
    }

    private List<String> shared() {
        return paired.pairing().shared(paired.plans).get(0).shared().stream()
                .map(part -> part + (part.isForced() ? " forced" : "")).collect(Collectors.toList());
    }
}
