package org.espalier.providers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IPv4;
import org.onlab.packet.IPv6;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MacAddress;
import org.onlab.packet.TpPort;
import org.onlab.packet.VlanId;
import org.onosproject.core.DefaultApplicationId;
import org.onosproject.core.GroupId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.oldbatch.FlowRuleBatchEntry;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.types.U64;

/** ONOS's audit removes any flow that a switch reports differently from how it was stored. */
@SuppressWarnings("deprecation")
class FlowMessagesTest {
    private static final MacAddress MAC = MacAddress.valueOf("02:e5:00:00:00:07");
    private static final MacAddress MASK = MacAddress.valueOf("ff:ff:00:00:00:00");

    static Stream<TrafficSelector.Builder> selectors() {
        return Stream.of(
                match(),
                match().matchInPort(PortNumber.portNumber(3)).matchEthSrc(MAC).matchVlanId(VlanId.NONE),
                match().matchEthSrcMasked(MacAddress.valueOf("02:e5:00:00:00:00"), MASK).matchEthDst(MAC),
                match().matchVlanId(VlanId.ANY),
                match().matchMetadata(0xfffffe00L).matchEthSrc(MAC),
                match().matchVlanId(VlanId.vlanId((short) 3000)),
                match().matchEthType(Ethernet.TYPE_IPV4).matchIPSrc(IpPrefix.valueOf("10.0.0.1/32"))
                        .matchIPDst(IpPrefix.valueOf("224.0.0.0/4")).matchIPProtocol(IPv4.PROTOCOL_UDP)
                        .matchUdpDst(TpPort.tpPort(50000)),
                match().matchEthType(Ethernet.TYPE_IPV6).matchIPv6Src(IpPrefix.valueOf("fd00::1/128"))
                        .matchIPv6Dst(IpPrefix.valueOf("ff00::/8")).matchIPProtocol(IPv6.PROTOCOL_ICMP6)
                        .matchIcmpv6Type((byte) 143));
    }

    static Stream<TrafficTreatment.Builder> treatments() {
        return Stream.of(
                act(),
                act().drop(),
                act().writeMetadata(3, 0xffffffffL).transition(1),
                act().punt().wipeDeferred(),
                act().setEthSrc(MAC).setEthDst(MAC).group(new GroupId(0x7fff0001)),
                act().pushVlan().setVlanId(VlanId.vlanId((short) 3999)).setOutput(PortNumber.IN_PORT),
                act().popVlan().setOutput(PortNumber.portNumber(2)).transition(1));
    }

    @ParameterizedTest
    @MethodSource("selectors")
    void aSelectorComesBackAsItWasSent(TrafficSelector.Builder selector) {
        assertThat(reported(rule(selector, act())).selector()).isEqualTo(selector.build());
    }

    @ParameterizedTest
    @MethodSource("treatments")
    void aRuleComesBackAsItWasSent(TrafficTreatment.Builder treatment) {
        FlowRule rule = rule(match(), treatment);
        FlowEntry entry = reported(rule);
        assertThat(rule.exactMatch(entry)).as("%s, reported as %s", rule, entry).isTrue();
        assertThat(entry.packets()).isEqualTo(42);
    }

    @Test
    void anUnknownFieldIsRefusedRatherThanLeftOut() {
        assertThatThrownBy(() -> reported(rule(match().matchTunnelId(1), act())))
                .isInstanceOf(UnsupportedOperationException.class).hasMessageContaining("TUNNEL_ID");
    }

    static FlowRule rule(TrafficSelector.Builder selector, TrafficTreatment.Builder treatment) {
        return DefaultFlowRule.builder().forDevice(Fakes.DEVICE).fromApp(new DefaultApplicationId(7, "test"))
                .withPriority(39999).withSelector(selector.build()).withTreatment(treatment.build())
                .makePermanent().build();
    }

    static TrafficSelector.Builder match() {
        return DefaultTrafficSelector.builder();
    }

    static TrafficTreatment.Builder act() {
        return DefaultTrafficTreatment.builder();
    }

    private static FlowEntry reported(FlowRule rule) {
        OFFlowMod sent = (OFFlowMod) Fakes.overTheWire(
                FlowMessages.encode(FlowRuleBatchEntry.FlowRuleOperation.ADD, rule, 1));
        return FlowMessages.decode(Fakes.DEVICE, Wire.OF13.buildFlowStatsEntry()
                .setTableId(sent.getTableId()).setPriority(sent.getPriority()).setCookie(sent.getCookie())
                .setMatch(sent.getMatch()).setInstructions(sent.getInstructions()).setPacketCount(U64.of(42)).build());
    }
}
