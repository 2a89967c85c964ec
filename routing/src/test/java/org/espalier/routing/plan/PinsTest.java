package org.espalier.routing.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.espalier.routing.Networks.cut;
import static org.espalier.routing.Networks.host;
import static org.espalier.routing.Networks.link;
import static org.espalier.routing.Networks.route;
import static org.espalier.routing.Plans.grown;
import static org.espalier.routing.Plans.routeOf;

import java.util.Set;
import org.espalier.routing.Networks;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.PinSetup;
import org.espalier.routing.policy.Search;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * <pre>
 *     A       X
 *   /   \   /
 * S       M
 *   \   /   \
 *    B-C      Y
 * </pre>
 */
class PinsTest {
    private final Network network = Networks.of("S-A A-M S-B B-C C-M M-X M-Y");
    private final Planner planner = new Planner(network);
    private final Plan plain = grown(network, "", "S", "X", "Y");
    private final Plan pinned = pin(plain, "X", "S B C M X", PinSetup.APM, Pin.Owner.OPERATOR);

    @ParameterizedTest
    @ValueSource(strings = {"shortest", "smrp", "steiner"})
    void othersFollowAPinnedBranchFromWhereTheyMeetItAndReturnWithIt(String strategy) {
        Plan plan = pin(grown(network, "strategy=" + strategy, "S", "X", "Y"), "X", "S B C M X", PinSetup.APM,
                Pin.Owner.OPERATOR);
        assertThat(routeOf(plan, "Y")).isEqualTo("S B C M Y");
        assertThat(plan.tree().contains("A")).isFalse();
        assertThat(routeOf(planner.unpin(plan, host("X")), "Y")).isEqualTo("S A M Y");
    }

    @Test
    void apmMergesALaterPinIntoTheFirst() {
        Plan both = pin(pinned, "Y", "S A M Y", PinSetup.APM, Pin.Owner.OPERATOR);
        assertThat(routeOf(both, "Y")).isEqualTo("S B C M Y");
        assertThat(routeOf(planner.leave(both, host("X")), "Y")).isEqualTo("S B C M Y");
    }

    @Test
    void morfRefusesALaterPinWithTheRouteThatWouldMatch() {
        assertThatThrownBy(() -> pin(pinned, "Y", "S A M Y", PinSetup.MORF, Pin.Owner.OPERATOR))
                .hasMessageContaining("pin of X/1 from M up").hasMessageEndingWith("S > B > C > M > Y");
        assertThat(routeOf(pin(pinned, "Y", "S B C M Y", PinSetup.MORF, Pin.Owner.OPERATOR), "Y"))
                .isEqualTo("S B C M Y");
    }

    @Test
    void theMonitorsPinGivesWayToAnOperators() {
        Plan steered = pin(plain, "X", "S B C M X", PinSetup.APM, Pin.Owner.MONITOR);
        Plan plan = pin(steered, "Y", "S A M Y", PinSetup.MORF, Pin.Owner.OPERATOR);
        assertThat(routeOf(plan, "X")).isEqualTo("S A M X");
        assertThat(planner.receiver(plan, host("X")).pin()).isEmpty();
    }

    @Test
    void aBrokenPinFallsBackAndStaysFailed() {
        Plan broken = new Planner(cut(network, "B", "C")).adapt(pinned);
        assertThat(routeOf(broken, "X")).isEqualTo("S A M X");
        assertThat(planner.receiver(planner.adapt(broken), host("X")).pin().flatMap(Pin::failure))
                .contains("link B-C failed");
    }

    @Test
    void aRerouteAvoidsTheLinkInEitherDirection() {
        Rerouter.Result result = rerouter(plain, "X", "M", "A").widening(PinSetup.APM);
        assertThat(planner.receiver(result.plan(), host("X")).pinnedRoute()).contains(route(network, "S B C M X"));
    }

    @Test
    void aRerouteNamesThePinInItsWay() {
        assertThatThrownBy(() -> rerouter(pinned, "Y", "B", "C").widening(PinSetup.APM))
                .hasMessageContaining("the pin of X/1 keeps Y/1 on link B-C");
        assertThatThrownBy(() -> rerouter(plain, "Y", "M", "Y").widening(PinSetup.APM))
                .hasMessageContaining("no route to Y/1 avoids M-Y");
    }

    @Test
    void onlyTheDefaultSearchWidens() {
        Network far = Networks.of("S-a a-b b-c c-d d-e e-f f-g g-R c-p:9 p-q:9 q-e:9");
        Rerouter rerouter = new Rerouter(new Planner(far), grown(far, "", "S", "R"), host("R"),
                Set.of(link(far, "c", "d")), Pin.Owner.OPERATOR);
        assertThatThrownBy(() -> rerouter.by(Search.parse("2-hop+sender"), PinSetup.APM))
                .hasMessageContaining("no route to R/1 avoids c-d");
        assertThat(rerouter.widening(PinSetup.APM).search().step()).isEqualTo("the whole topology");
    }

    @Test
    void looseWaypointsAreFilledInAndStrictOnesChecked() {
        assertThat(via("C")).isEqualTo(route(network, "S B C M X"));
        assertThat(via("S", "B", "C", "M", "X")).isEqualTo(route(network, "S B C M X"));
        assertThatThrownBy(() -> via("S", "C", "M", "X")).hasMessageStartingWith("there is no link S-C");
        assertThatThrownBy(() -> via("A", "M", "A")).hasMessageContaining("passes A twice");
        assertThatThrownBy(() -> via("Y")).hasMessage("no route leads from Y to X without a loop");
    }

    @Test
    void aPortChoosesAmongParallelLinks() {
        Network parallel = Networks.of("S-X:1 S-X:2");
        var slower = parallel.linksBetween("S", "X").get(1);
        assertThat(new Waypoints().outOf(slower.src()).route(parallel, Metric.DELAY, "S", "X").links())
                .containsExactly(slower);
    }

    private Route via(String... switches) {
        Waypoints waypoints = new Waypoints();
        for (String id : switches) {
            waypoints.through(id);
        }
        return waypoints.route(network, Metric.DELAY, "S", "X");
    }

    private Rerouter rerouter(Plan plan, String receiver, String from, String to) {
        return new Rerouter(planner, plan, host(receiver), Set.of(link(network, from, to)), Pin.Owner.OPERATOR);
    }

    private Plan pin(Plan plan, String receiver, String switches, PinSetup setup, Pin.Owner owner) {
        return planner.pin(plan, host(receiver), route(network, switches), setup, owner);
    }
}
