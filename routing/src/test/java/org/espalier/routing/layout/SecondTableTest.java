package org.espalier.routing.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.espalier.routing.Networks.host;
import static org.espalier.routing.Plans.grown;

import java.util.List;
import org.espalier.routing.Networks;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.net.Network;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.Protection;
import org.espalier.routing.verify.Verifier;
import org.junit.jupiter.api.Test;

class SecondTableTest {
    private final Switches switches = new Switches(100);

    @Test
    void aProtectedSwitchNeedsOneFlow() {
        assertThat(install("S-A A-B S-C C-A C-B:2", "B").result().flows()).extracting(Flow::switchId)
                .containsExactlyInAnyOrder("S", "A", "B");
    }

    @Test
    void aChildBehindTheBypassesLastPortNeedsAnEndOfItsOwn() {
        assertThat(install("S-A A-B B-S:3", "B").result().flows()).filteredOn(flow -> flow.match().isOnBypass())
                .extracting(Flow::switchId).containsExactly("A");
    }

    /** Both links are in one duct, and both bypasses use the link A-C. */
    @Test
    void aSwitchThatLosesTwoLinksSendsBackTheWayThatThePacketCame() {
        Network plain = Networks.of("S-A A-B S-C:2 C-A:2 C-B:2");
        Installation installed = install("S-A A-B S-C:2 C-A:2 C-B:2", "B").result();
        Network.Builder ducted = Network.builder();
        plain.links().forEach(link -> ducted.addLink(link.touches("C") ? link : link.withRisks(List.of("duct"))));

        assertThat(installed.flows()).noneMatch(flow -> flow.match().isOnBypass());
        assertThat(new Verifier(ducted.build(), switches.flows(), "S", Protection.LINK)
                .verify(Sender.at(host("S")), List.of(host("B"))))
                .noneMatch(finding -> finding.failure().orElseThrow().toString().contains("duct"));
    }

    private Update install(String sketch, String receiver) {
        Network network = Networks.withSecondTables(Networks.of(sketch), id -> true);
        return switches.install(network, Layouts.of(new Planner(network), grown(network, "", "S", receiver),
                List.of(Sender.at(host("S")))), Protection.LINK);
    }
}
