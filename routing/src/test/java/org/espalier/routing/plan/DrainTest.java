package org.espalier.routing.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.espalier.routing.Networks;
import org.espalier.routing.Plans;
import org.espalier.routing.layout.Layouts;
import org.espalier.routing.layout.Sender;
import org.espalier.routing.layout.Switches;
import org.espalier.routing.net.Elements;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.net.Route;
import org.espalier.routing.net.ShortestPaths;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.PinSetup;
import org.espalier.routing.policy.Protection;
import org.espalier.routing.policy.Refusal;
import org.junit.jupiter.api.Test;

class DrainTest {
    private static final Network RING = Networks.of("A-B B-C C-D D-E E-A");
    private static final Network B_DRAINED = RING.draining(new Elements(List.of("B"), List.of()));

    @Test
    void aTreeLeavesADrainedSwitchButForItsOwnHostsAndReturnsAfterwards() {
        Plan drained = new Planner(B_DRAINED).adapt(Plans.grown(RING, "", "A", "B", "C"));

        assertThat(Plans.routeOf(drained, "C")).isEqualTo("A E D C");
        assertThat(Plans.routeOf(drained, "B")).isEqualTo("A B");
        assertThat(Plans.routeOf(new Planner(RING).adapt(drained), "C")).isEqualTo("A B C");
    }

    @Test
    void aReceiverStaysWhereNoOtherWayMeetsItsLimit() {
        Plan drained = new Planner(B_DRAINED).adapt(Plans.grown(RING, "maxDelay=2", "A", "C"));

        assertThat(Plans.routeOf(drained, "C")).isEqualTo("A B C");
        assertThat(drained.receiver(Networks.host("C")).orElseThrow().state()).isEqualTo(Receiver.State.SERVED);
    }

    @Test
    void aPinStaysAndNoNewOneIsGranted() {
        Plan plan = Plans.grown(RING, "", "A", "C");
        Route throughB = Networks.route(RING, "A B C");
        Plan pinned = new Planner(RING).pin(plan, Networks.host("C"), throughB, PinSetup.APM, Pin.Owner.OPERATOR);
        Planner planner = new Planner(B_DRAINED);

        assertThat(planner.adapt(pinned).receiver(Networks.host("C")).orElseThrow().pinnedRoute()).contains(throughB);
        assertThatThrownBy(() -> planner.pin(planner.adapt(plan), Networks.host("C"), throughB, PinSetup.APM,
                Pin.Owner.OPERATOR)).isInstanceOf(Refusal.class).hasMessageContaining("A-B is drained");
    }

    @Property(seed = "15", tries = 400)
    void nobodyLosesItsStreamAndWhoeverHasAnotherWayTakesIt(@ForAll long seed) {
        Random random = new Random(seed);
        Network whole = Networks.random(random, 12);
        Elements drained = new Elements(List.of(Networks.pick(random, whole.switches())),
                List.of(Networks.pick(random, whole.links())));
        Network network = whole.draining(drained);
        String root = Networks.pick(random, whole.switches());
        Plan plan = Plans.grown(whole,
                "strategy=" + Networks.pick(random, List.of("shortest", "smrp", "steiner")), root,
                Networks.pick(random, whole.switches()), Networks.pick(random, whole.switches()));
        Planner planner = new Planner(network);

        plan = planner.adapt(plan);
        plan = planner.reshape(planner.join(plan, new Port(Networks.pick(random, whole.switches()), 2)));

        Elements avoidable = drained.except(root);
        ShortestPaths round = ShortestPaths.from(whole, root, Metric.HOPS, link -> !avoidable.include(link));
        for (Receiver receiver : plan.receivers()) {
            assertThat(receiver.state()).isEqualTo(Receiver.State.SERVED);
            if (round.route(receiver.switchId()).isPresent()) {
                assertThat(plan.routeTo(receiver.port()).orElseThrow().links()).noneMatch(avoidable::include);
            }
        }
        Switches switches = new Switches(1000);
        switches.install(network, Layouts.of(planner, plan, List.of(Sender.at(Networks.host(root)))), Protection.NODE);
        switches.installed().layout().bypasses().forEach(bypass -> assertThat(bypass.route().links())
                .noneMatch(drained.except(bypass.route().start(), bypass.route().end())::include));
    }
}
