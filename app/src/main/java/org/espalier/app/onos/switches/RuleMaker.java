package org.espalier.app.onos.switches;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.espalier.api.ChannelId;
import org.espalier.app.model.Ports;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.forwarding.Group;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.net.Port;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MacAddress;
import org.onlab.packet.VlanId;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.FlowId;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.criteria.Criteria;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.EthCriterion;

/** Writes one channel's flows as ONOS's. The channel is null for the flows of bypasses and links. */
final class RuleMaker {
    /** ONOS reads a flow's application from the bits of its cookie above these. */
    static final int ID_BITS = 48;
    private static final Criterion UNTAGGED = Criteria.matchVlanId(VlanId.NONE);
    private static final Criterion IPV4 = Criteria.matchEthType(Ethernet.TYPE_IPV4);
    private static final Criterion IPV6 = Criteria.matchEthType(Ethernet.TYPE_IPV6);

    private final ApplicationId app;
    private final ChannelId channel;
    /** ONOS keeps every flow's criteria, so the flows share these. */
    private final List<Criterion> addresses = new ArrayList<>(3);
    private EthCriterion lastMark;

    RuleMaker(ApplicationId app, ChannelId channel) {
        this.app = app;
        this.channel = channel;
        if (channel != null) {
            IpPrefix group = channel.group().toIpPrefix();
            addresses.add(group.isIp4() ? IPV4 : IPV6);
            addresses.add(group.isIp4() ? Criteria.matchIPDst(group) : Criteria.matchIPv6Dst(group));
            channel.source().ifPresent(source -> addresses.add(from(source)));
        }
    }

    boolean isFor(ChannelId other) {
        return Objects.equals(channel, other);
    }

    FlowRule rule(Flow flow, ToIntFunction<Group> groupIds) {
        return named(flow).withTreatment(Encoder.treatment(flow.actions(), groupIds)).build();
    }

    /** The channel's packets that came in by a port, whatever has been rewritten since. */
    TrafficSelector enteringAt(Port port) {
        TrafficSelector.Builder selector =
                DefaultTrafficSelector.builder().matchInPort(PortNumber.portNumber(port.number()));
        addresses.forEach(selector::add);
        return selector.build();
    }

    /** What ONOS calls a flow: its actions are no part of that. */
    FlowId id(Flow flow) {
        return channel == null ? named(flow).build().id() : FlowId.valueOf(cookie(flow));
    }

    /**
     * A channel's flow gets its cookie here: ONOS would derive one by printing the match, which costs more than the
     * rest of the flow's making, and has 32 bits, too few for thousands of flows. A bypass's flow keeps ONOS's. It is
     * added again at the same priority, so every release must give it the same.
     */
    private FlowRule.Builder named(Flow flow) {
        FlowRule.Builder rule = DefaultFlowRule.builder().forDevice(Ports.device(flow.switchId())).makePermanent()
                .withPriority(flow.priority()).withSelector(selector(flow.match()))
                .forTable(flow.match().isInSecondTable() ? Encoder.SECOND_TABLE : 0);
        return channel == null ? rule.fromApp(app) : rule.withCookie(cookie(flow));
    }

    private long cookie(Flow flow) {
        Match match = flow.match();
        Hasher hasher = Hashing.murmur3_128().newHasher().putLong(match.inPort()).putLong(match.mark())
                .putInt(match.tag()).putInt(flow.priority()).putBytes(channel.group().toOctets())
                .putBytes(match.switchId().getBytes(StandardCharsets.UTF_8));
        channel.source().ifPresent(source -> hasher.putBytes(source.toOctets()));
        match.sender().ifPresent(hasher::putUnencodedChars);
        if (match.isInSecondTable()) {
            hasher.putInt(Encoder.SECOND_TABLE);
        }
        return (long) app.id() << ID_BITS | hasher.hash().asLong() >>> Long.SIZE - ID_BITS;
    }

    private TrafficSelector selector(Match match) {
        TrafficSelector.Builder selector = DefaultTrafficSelector.builder().add(match.isInSecondTable()
                ? Criteria.matchMetadata(match.inPort() & Encoder.PORT_BITS)
                : Criteria.matchInPort(PortNumber.portNumber(match.inPort())));
        if (match.tag() != Match.ANY) {
            selector.add(match.tag() == Match.UNTAGGED ? UNTAGGED
                    : Criteria.matchVlanId(VlanId.vlanId((short) match.tag())));
        }
        if (match.markMask().isPresent()) {
            selector.matchEthSrcMasked(MacAddress.valueOf(match.mark()),
                    MacAddress.valueOf(match.markMask().getAsLong()));
        } else if (match.mark() != Match.ANY) {
            selector.add(marked(match.mark()));
        }
        addresses.forEach(selector::add);
        match.sender().ifPresent(sender -> selector.add(from(IpAddress.valueOf(sender))));
        return selector.build();
    }

    private Criterion marked(long mark) {
        if (lastMark == null || lastMark.mac().toLong() != mark) {
            lastMark = (EthCriterion) Criteria.matchEthSrc(MacAddress.valueOf(mark));
        }
        return lastMark;
    }

    private static Criterion from(IpAddress source) {
        return source.isIp4() ? Criteria.matchIPSrc(source.toIpPrefix()) : Criteria.matchIPv6Src(source.toIpPrefix());
    }
}
