package org.espalier.routing.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.espalier.routing.Networks.host;
import static org.espalier.routing.Networks.link;

import java.util.List;
import java.util.stream.Collectors;
import org.espalier.routing.Networks;
import org.espalier.routing.Plans;
import org.espalier.routing.Risks;
import org.espalier.routing.forwarding.Action;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.layout.Layouts;
import org.espalier.routing.layout.Sender;
import org.espalier.routing.layout.Switches;
import org.espalier.routing.net.Network;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.Protection;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * <pre>
 * S - A - B - R     the stream runs along the top, with link protection
 *  \     /
 *   C - D
 * </pre>
 */
class VerifierTest {
    private final Network network = Networks.of("S-A A-B B-R S-C C-D D-B");
    private final Switches switches = new Switches(10);
    private final Sender sender = Sender.at(host("S"));

    @BeforeEach
    void installTree() {
        switches.install(network, Layouts.of(new Planner(network), Plans.grown(network, "", "S", "R"), List.of(sender)),
                Protection.LINK);
    }

    @Test
    void tellsABridgeFromWhatWasLeftUnprotected() {
        assertThat(faults(Protection.LINK)).isEmpty();
        assertThat(verify(Protection.LINK)).map(Finding::toString)
                .contains("UNSAVABLE at R/1 link B-R", "UNSAVABLE at R/1 switch B", "UNPROTECTED at R/1 switch A");
        assertThat(faults(Protection.NODE)).containsExactly("UNPROTECTED at R/1 switch A");
    }

    @Test
    void reportsABypassThatFailsWithItsLinkButPromisesNothingOfRiskGroups() {
        Network ducted = Risks.on(Networks.of("S-A A-B B-R S-C C-D D-B S-E:5 E-B:5"), "A-B:duct C-D:duct S-A:pole");
        assertThat(new Verifier(ducted, switches.flows(), "S", Protection.NODE).verify(sender, List.of(host("R"))))
                .filteredOn(finding -> finding.toString().contains("risk group")).singleElement()
                .hasToString("UNPROTECTED at R/1 risk group duct").matches(finding -> !finding.isFault());
    }

    @Test
    void catchesAMissingFlow() {
        switches.flows().removeIf(flow -> flow.switchId().equals("R"));
        assertThat(faults(Protection.LINK)).containsExactly("MISSING at R/1");
    }

    @Test
    void catchesABrokenBypass() {
        switches.flows().removeIf(flow -> flow.switchId().equals("C"));
        assertThat(faults(Protection.LINK)).containsExactly("UNPROTECTED at R/1 link A-B",
                "UNPROTECTED at R/1 link S-A");
    }

    @Test
    void catchesADuplicate() {
        tamper("R", Action.output(1), Action.output(1));
        assertThat(faults(Protection.LINK)).containsExactly("DUPLICATE at R/1");
    }

    @Test
    void catchesALeak() {
        tamper("R", Action.output(1), Action.output(2));
        assertThat(faults(Protection.LINK)).containsExactly("LEAK at R/2");
    }

    @Test
    void catchesALoop() {
        tamper("A", Action.IN_PORT);
        tamper("S", Action.output(link(network, "S", "A").src().number()), Action.IN_PORT);
        assertThat(faults(Protection.LINK)).contains("LOOP at A/3");
    }

    @Test
    void knowsThatASwitchDropsAnOutputToTheIngressPort() {
        tamper("A", Action.output(link(network, "A", "S").src().number()));
        tamper("S", Action.output(link(network, "S", "A").src().number()), Action.output(2));
        assertThat(faults(Protection.NONE)).containsExactlyInAnyOrder("MISSING at R/1", "LEAK at S/2");
    }

    private void tamper(String switchId, Action... actions) {
        switches.flows().add(new Flow(new Match(switchId, Match.ANY, Match.ANY, Match.ANY, null), 50_000,
                List.of(actions)));
    }

    private List<Finding> verify(Protection promised) {
        return new Verifier(network, switches.flows(), "S", promised).verify(sender, List.of(host("R")));
    }

    private List<String> faults(Protection promised) {
        return verify(promised).stream().filter(Finding::isFault).map(finding -> finding.toString().trim())
                .collect(Collectors.toList());
    }
}
