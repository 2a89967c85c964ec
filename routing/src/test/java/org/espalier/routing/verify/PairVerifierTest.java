package org.espalier.routing.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.espalier.routing.Networks.host;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.espalier.routing.Networks;
import org.espalier.routing.Plans;
import org.espalier.routing.Risks;
import org.espalier.routing.layout.Layout;
import org.espalier.routing.layout.Layouts;
import org.espalier.routing.layout.Leg;
import org.espalier.routing.layout.Sender;
import org.espalier.routing.layout.Switches;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.net.Route;
import org.espalier.routing.pair.Copy;
import org.espalier.routing.pair.PairTerms;
import org.espalier.routing.pair.Pairing;
import org.espalier.routing.pair.PlanPair;
import org.espalier.routing.pair.Separation;
import org.espalier.routing.plan.FreeBandwidth;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.Protection;
import org.espalier.routing.verify.PairVerifier.Feed;
import org.junit.jupiter.api.Test;

/**
 * <pre>
 *    .- A -.
 *   S - B - R - T
 *    `- C -'
 * </pre>
 */
class PairVerifierTest {
    private static final Map<Port, Port> AT_R = Map.of(host("R"), host("R"));

    private Network network = Networks.of("S-A A-R S-B B-R S-C C-R R-T");
    private Protection protection = Protection.NONE;
    private Predicate<Link> usable = link -> true;

    @Test
    void routesThatAreApartLoseOnlyToWhatEveryRouteCrosses() {
        assertThat(verify("S A R T", "S B R T", Map.of(host("T"), host("T")))).containsExactly(
                "UNSAVABLE at T/1 link R-T", "UNSAVABLE at T/1 switch R", "UNSAVABLE at T/1 switch S",
                "UNSAVABLE at T/1 switch T");
    }

    @Test
    void twoSourcesLeaveOnlyTheReceiversOwnSwitch() {
        assertThat(verify("A R", "B R", AT_R)).containsExactly("UNSAVABLE at R/1 switch R");
    }

    @Test
    void whatTheRoutesShareNeedlesslyIsAFault() {
        assertThat(verify("S A R", "S A R", AT_R)).contains("fault: UNPROTECTED at R/1 link A-R",
                "fault: UNPROTECTED at R/1 link S-A", "fault: UNPROTECTED at R/1 switch A").hasSize(5);
    }

    @Test
    void aBypassCountsAndSoDoesALackOfRoom() {
        protection = Protection.LINK;
        assertThat(verify("S A R", "S A R", AT_R)).filteredOn(found -> found.startsWith("fault"))
                .containsExactly("fault: UNPROTECTED at R/1 switch A");
        usable = link -> link.touches("A");
        assertThat(verify("S A R", "S A R", AT_R)).contains("UNPROTECTED at R/1 switch A")
                .noneMatch(found -> found.startsWith("fault"));
    }

    @Test
    void aCommonRiskGroupAndWhatTwoLegsShareAreReportedButNotPromised() {
        assertThat(verify("S A R", "S A R T", Map.of(host("R"), host("T")))).contains("UNPROTECTED at R/1 switch A")
                .noneMatch(found -> found.startsWith("fault"));
        network = Risks.on(network, "S-A:card,duct B-R:duct,pole S-B:card S-C:card");
        assertThat(verify("S A R", "S B R", AT_R)).filteredOn(found -> found.contains("risk"))
                .containsExactly("UNSAVABLE at R/1 risk group card", "UNPROTECTED at R/1 risk group duct");
    }

    @Test
    void aCopyThatIsMissingLeavesTheReceiverToTheOther() {
        Feed dark = new Feed(new Verifier(network, List.of(), "S", protection), Sender.at(host("S")));
        assertThat(new PairVerifier(network, usable, feed("S A R"), dark).verify(AT_R)).map(Finding::toString)
                .contains("UNPROTECTED at R/1 switch A");
        assertThat(new PairVerifier(network, usable, dark, dark).verify(AT_R)).isEmpty();
    }

    @Test
    void itAgreesWithThePlannerOnWhatIsSharedAndWhatIsForced() {
        int parts = 0;
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            network = Risks.random(seed % 2 == 0 ? Networks.backbone(random, 10) : Networks.random(random, 10), random,
                    2);
            String source = Networks.pick(random, network.switches());
            String secondSource = Networks.pick(random, network.switches());
            String[] ends = network.switches().stream().filter(id -> !id.equals(source) && !id.equals(secondSource))
                    .toArray(String[]::new);
            Pairing pairing =
                    new Pairing(network, FreeBandwidth.WHOLE_LINKS, FreeBandwidth.WHOLE_LINKS, PairTerms.NONE);
            PlanPair plans = pairing.pair(
                    new PlanPair(Plans.grown(network, "", source, ends), Plans.grown(network, "", secondSource, ends)));
            PairVerifier verifier =
                    new PairVerifier(network, usable, feed(plans, Copy.FIRST), feed(plans, Copy.SECOND));
            for (Separation separation : pairing.shared(plans)) {
                String end = separation.receiver().name(network);
                List<Finding> findings = new ArrayList<>(verifier.verify(Map.of(host(end), host(end))));
                findings.removeIf(found -> found.failure().orElseThrow().kills(end)
                        || source.equals(secondSource) && found.failure().orElseThrow().kills(source));
                assertThat(findings).noneMatch(Finding::isFault);
                assertThat(findings.stream().map(found -> key(found.failure().orElseThrow(),
                        found.kind() == Finding.Kind.UNSAVABLE))).as("seed %d", seed)
                        .containsExactlyInAnyOrderElementsOf(separation.shared().stream()
                                .map(part -> key(part, part.isForced())).collect(Collectors.toList()));
                parts += findings.size();
            }
        }
        assertThat(parts).isGreaterThan(60);
    }

    /** A link may be named from either end. */
    private static Set<Object> key(Object part, boolean isForced) {
        return Set.of(Set.of(part.toString().split("[ -]")), isForced);
    }

    private List<String> verify(String route, String secondRoute, Map<Port, Port> receivers) {
        return new PairVerifier(network, usable, feed(route), feed(secondRoute)).verify(receivers).stream()
                .map(found -> (found.isFault() ? "fault: " : "") + found).collect(Collectors.toList());
    }

    private Feed feed(String switches) {
        Route route = Networks.route(network, switches);
        return feed(new Layout(List.of(Sender.at(host(route.start()))), List.of(Leg.of(route, 1)),
                List.of(host(route.end())), Set.of()));
    }

    private Feed feed(PlanPair plans, Copy copy) {
        return feed(Layouts.of(new Planner(network), plans.plan(copy),
                List.of(Sender.at(host(plans.plan(copy).tree().root())))));
    }

    private Feed feed(Layout layout) {
        Switches switches = new Switches(10);
        switches.install(network, layout, protection);
        Sender sender = layout.senders().get(0);
        return new Feed(new Verifier(network, switches.flows(), sender.port().switchId(), protection), sender);
    }
}
