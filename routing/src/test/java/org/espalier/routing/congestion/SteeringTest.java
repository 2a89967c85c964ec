package org.espalier.routing.congestion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.espalier.routing.Networks.host;
import static org.espalier.routing.Networks.link;
import static org.espalier.routing.Networks.route;
import static org.espalier.routing.Plans.grown;
import static org.espalier.routing.Plans.routeOf;

import java.util.ArrayList;
import java.util.List;
import org.espalier.routing.Networks;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.plan.Pin;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.PinSetup;
import org.junit.jupiter.api.Test;

/**
 * <pre>
 *   B - X          S-A is congested; X and Y lie behind it
 *  /    |
 * S --- A
 *  \    |
 *   C - Y
 * </pre>
 */
class SteeringTest {
    private final Network network = Networks.of("S-A:1:10 A-X A-Y S-B:2 B-X:2 S-C:3 C-Y:3");
    private final Planner planner = new Planner(network);
    private final Link congested = link(network, "S", "A");
    private final Plan plan = grown(network, "", "S", "X", "Y");

    @Test
    void movesEveryReceiverBehindTheLinkAndReleasesThem() {
        Plan steered = Steering.offLink(planner, plan, congested, link -> true);
        assertThat(steered.tree().contains(congested)).isFalse();
        assertThat(routeOf(steered, "X")).isEqualTo("S B X");
        assertThat(Steering.isSteered(steered)).isTrue();
        assertThat(Steering.released(planner, steered).tree().links()).isEqualTo(plan.tree().links());
    }

    @Test
    void takesOnlyLinksWithCapacityToSpare() {
        Plan steered = Steering.offLink(planner, plan, congested, link -> !link.touches("B"));
        assertThat(routeOf(steered, "X")).isEqualTo("S C Y A X");
        assertThatThrownBy(() -> Steering.offLink(planner, plan, congested, link -> !link.from().equals("S")))
                .hasMessage("no other route to X/1 has capacity to spare");
    }

    @Test
    void leavesAnOperatorsPinAlone() {
        Plan pinned = planner.pin(plan, host("Y"), route(network, "S A Y"), PinSetup.APM, Pin.Owner.OPERATOR);
        assertThatThrownBy(() -> Steering.offLink(planner, pinned, congested, link -> true))
                .hasMessage("an operator's pin holds Y/1 there");
        assertThat(Steering.released(planner, pinned)).isSameAs(pinned);
    }

    @Test
    void aLinkIsCongestedAfterTwoHighPollsAndGetsTwoMoreAfterAMove() {
        LoadHistory history = new LoadHistory();
        List<Double> excesses = new ArrayList<>();
        for (int poll = 1; poll <= 4; poll++) {
            history.record(congested, 10);
            excesses.add(history.excess(congested, 0.9));
            if (poll == 2) {
                history.relieved(congested);
            }
        }
        assertThat(excesses).containsExactly(0.0, 1.0, 0.0, 1.0);
    }

    @Test
    void trafficThatWasJustMovedCountsAgainstTheReserve() {
        LoadHistory history = new LoadHistory();
        history.record(congested, 1);
        assertThat(history.canTake(congested, 4, 0.8)).isTrue();
        history.expect(congested, 4);
        history.record(congested, 2);
        assertThat(history.canTake(congested, 4, 0.8)).isFalse();
    }
}
