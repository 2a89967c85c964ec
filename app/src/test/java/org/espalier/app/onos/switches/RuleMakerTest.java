package org.espalier.app.onos.switches;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.espalier.api.ChannelId;
import org.espalier.routing.forwarding.Action;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.forwarding.Priorities;
import org.espalier.routing.layout.Bypass;
import org.espalier.routing.layout.LinkFlow;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;
import org.espalier.routing.net.Route;
import org.junit.jupiter.api.Test;
import org.onlab.packet.VlanId;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.DefaultApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.FlowRule;

class RuleMakerTest {
    private static final ApplicationId APP = new DefaultApplicationId(77, "org.espalier");
    private static final String SWITCH = "of:0000000000000001";
    private static final Match MATCH = new Match(SWITCH, 2, Match.UNTAGGED, 5, null);
    private static final int PRIORITY = Priorities.of(MATCH, 1);

    @Test
    void onosTakesEachFlowForTheApplicationsWhateverItsActions() {
        for (RuleMaker maker
                : List.of(maker("10.0.0.1", "232.1.1.1"), maker("*", "ff3e::1"), new RuleMaker(APP, null))) {
            FlowRule rule = maker.rule(new Flow(MATCH, PRIORITY, List.of(Action.output(3))), group -> 0);

            assertThat(rule.appId()).isEqualTo(APP.id());
            assertThat(rule.id()).isEqualTo(maker.id(new Flow(MATCH, PRIORITY, List.of())));
        }
    }

    @Test
    void flowsThatDifferInAnythingElseHaveDifferentIds() {
        List<Flow> flows = new ArrayList<>(List.of(new Flow(MATCH, PRIORITY + 1, List.of())));
        Stream.of(MATCH, MATCH.inSecondTable(), new Match("of:0000000000000002", 2, Match.UNTAGGED, 5, null),
                new Match(SWITCH, 3, Match.UNTAGGED, 5, null), new Match(SWITCH, 2, 3000, 5, null),
                new Match(SWITCH, 2, Match.UNTAGGED, 6, null), new Match(SWITCH, 2, Match.UNTAGGED, 5, "10.0.0.9"))
                .forEach(match -> flows.add(new Flow(match, PRIORITY, List.of())));

        assertThat(Stream.of(maker("10.0.0.1", "232.1.1.1"), maker("10.0.0.2", "232.1.1.1"),
                maker("10.0.0.1", "232.1.1.2"), maker("*", "232.1.1.1"))
                .flatMap(maker -> flows.stream().map(maker::id))).doesNotHaveDuplicates();
    }

    @Test
    void theFlowsOfTheSecondTableAndThoseThatLeadThereReadBackAsTheyWere() {
        Link link = new Link(new Port("of:0000000000000002", 2), new Port(SWITCH, 2));
        Route round = Route.at(link.from()).then(new Link(new Port(link.from(), 3), new Port(SWITCH, 3)));
        List<Flow> flows = new ArrayList<>(new Bypass(3000, link, round, true).flows());
        flows.add(LinkFlow.at(link.dst(), 40));
        flows.add(new Flow(MATCH.inSecondTable(), PRIORITY, List.of(Action.output(3))));

        assertThat(flows).hasSize(4).allSatisfy(flow -> {
            FlowRule rule = new RuleMaker(APP, null).rule(flow, group -> 0);
            assertThat(OnosRule.isOurs(rule, APP) && Decoder.isInPipeline(rule)).isTrue();
            assertThat(Decoder.flow(rule, Map.of())).isEqualTo(flow);
        });
    }

    @Test
    void aTransitFlowKeepsTheIdThatOnosGivesIt() {
        FlowRule rule = new RuleMaker(APP, null).rule(new Flow(new Match(SWITCH, 2, 3000, Match.ANY, null),
                Priorities.TRANSIT, List.of(Action.output(3))), group -> 0);

        assertThat(rule.id()).isEqualTo(DefaultFlowRule.builder().fromApp(APP).forDevice(DeviceId.deviceId(SWITCH))
                .makePermanent().withPriority(20_000).withSelector(DefaultTrafficSelector.builder()
                        .matchInPort(PortNumber.portNumber(2)).matchVlanId(VlanId.vlanId((short) 3000)).build())
                .build().id());
    }

    private static RuleMaker maker(String source, String group) {
        return new RuleMaker(APP, ChannelId.parse(source, group));
    }
}
