package org.espalier.routing.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.espalier.routing.Networks;
import org.espalier.routing.Plans;
import org.espalier.routing.net.Elements;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.Protection;
import org.espalier.routing.verify.Finding;
import org.espalier.routing.verify.Verifier;
import org.junit.jupiter.api.Test;

class ImpactTest {
    /** The verifier walks packets through the flows, and knows nothing of trees. */
    @Property(seed = "16", tries = 300)
    void itForetellsWhatTheVerifierFinds(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = Networks.random(random, 10);
        String root = Networks.pick(random, network.switches());
        Plan plan = Plans.grown(network, "", root, Networks.pick(random, network.switches()),
                Networks.pick(random, network.switches()), Networks.pick(random, network.switches()));
        Sender sender = Sender.at(new Port(root, 2));
        Switches switches = new Switches(1000);
        switches.install(network, Layouts.of(new Planner(network), plan, List.of(sender)),
                Networks.pick(random, List.of(Protection.values())));
        Layout layout = switches.installed().layout();
        List<Finding> findings =
                new Verifier(network, switches.flows(), root, Protection.NONE).verify(sender, layout.receivers());

        for (Link link : layout.links()) {
            Map<Port, Impact.Effect> dark = new Impact(network, new Elements(List.of(link.to()), List.of())).on(layout);
            dark.values().removeIf(Impact.Effect.BYPASS::equals);

            assertThat(dark).isEqualTo(findings.stream()
                    .filter(found -> found.failure().orElseThrow().toString().equals("switch " + link.to()))
                    .collect(Collectors.toMap(Finding::port, found ->
                            found.kind() == Finding.Kind.UNSAVABLE ? Impact.Effect.CUT_OFF : Impact.Effect.GAP)));
        }
    }

    @Test
    void onlyTheReceiversBeyondALinkTakeItsBypass() {
        Network ring = Networks.of("A-B B-C C-D D-E E-A");
        Switches switches = new Switches(1000);
        switches.install(ring, Layouts.of(new Planner(ring), Plans.grown(ring, "", "A", "B", "C", "E"),
                List.of(Sender.at(Networks.host("A")))), Protection.LINK);

        assertThat(new Impact(ring, new Elements(List.of(), List.of(Networks.link(ring, "B", "A"))))
                .on(switches.installed().layout()))
                .isEqualTo(Map.of(Networks.host("B"), Impact.Effect.BYPASS, Networks.host("C"), Impact.Effect.BYPASS));
    }
}
