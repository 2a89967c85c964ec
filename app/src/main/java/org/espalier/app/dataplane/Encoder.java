package org.espalier.app.dataplane;

import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.routing.forwarding.Action;
import org.espalier.routing.forwarding.Bucket;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.forwarding.Group;
import org.espalier.routing.forwarding.Match;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;
import org.onlab.packet.VlanId;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.GroupId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.group.DefaultGroupBucket;
import org.onosproject.net.group.GroupBucket;
import org.onosproject.net.group.GroupBuckets;

/** Writes routing's flows and groups as ONOS's. */
final class Encoder {
    private Encoder() {
    }

    /** {@code channel} is null for a bypass's transit flow, which serves every channel. */
    static FlowRule rule(ApplicationId app, ChannelId channel, Flow flow, ToIntFunction<Group> groupIds) {
        return DefaultFlowRule.builder().fromApp(app).forDevice(DeviceId.deviceId(flow.switchId())).makePermanent()
                .withPriority(flow.priority()).withSelector(selector(channel, flow.match()))
                .withTreatment(treatment(flow.actions(), groupIds)).build();
    }

    static GroupBuckets buckets(Group group, ToIntFunction<Group> groupIds) {
        return new GroupBuckets(group.buckets().stream()
                .map(bucket -> bucket(group.type(), bucket, treatment(bucket.actions(), groupIds)))
                .collect(Collectors.toList()));
    }

    private static GroupBucket bucket(Group.Type type, Bucket bucket, TrafficTreatment treatment) {
        switch (type) {
            case FAILOVER:
                return DefaultGroupBucket.createFailoverGroupBucket(treatment,
                        PortNumber.portNumber(bucket.watchedPort()), null);
            case SELECT:
                return DefaultGroupBucket.createSelectGroupBucket(treatment, (short) bucket.weight());
            default:
                return DefaultGroupBucket.createAllGroupBucket(treatment);
        }
    }

    private static TrafficSelector selector(ChannelId channel, Match match) {
        TrafficSelector.Builder selector = DefaultTrafficSelector.builder()
                .matchInPort(PortNumber.portNumber(match.inPort()))
                .matchVlanId(match.tag() == Match.UNTAGGED ? VlanId.NONE : VlanId.vlanId((short) match.tag()));
        if (match.mark() != Match.ANY) {
            selector.matchEthSrc(MacAddress.valueOf(match.mark()));
        }
        if (channel == null) {
            return selector.build();
        }
        Optional<IpAddress> source = match.sender().map(IpAddress::valueOf).or(channel::source);
        if (channel.group().isIp4()) {
            selector.matchEthType(Ethernet.TYPE_IPV4).matchIPDst(channel.group().toIpPrefix());
            source.ifPresent(address -> selector.matchIPSrc(address.toIpPrefix()));
        } else {
            selector.matchEthType(Ethernet.TYPE_IPV6).matchIPv6Dst(channel.group().toIpPrefix());
            source.ifPresent(address -> selector.matchIPv6Src(address.toIpPrefix()));
        }
        return selector.build();
    }

    private static TrafficTreatment treatment(List<Action> actions, ToIntFunction<Group> groupIds) {
        TrafficTreatment.Builder treatment = DefaultTrafficTreatment.builder();
        for (Action action : actions) {
            switch (action.kind()) {
                case OUTPUT:
                    treatment.setOutput(PortNumber.portNumber(action.value()));
                    break;
                case IN_PORT:
                    treatment.setOutput(PortNumber.IN_PORT);
                    break;
                case GROUP:
                    treatment.group(new GroupId(groupIds.applyAsInt(action.group())));
                    break;
                case PUSH_TAG:
                    treatment.pushVlan().setVlanId(VlanId.vlanId((short) action.value()));
                    break;
                case POP_TAG:
                    treatment.popVlan();
                    break;
                default:
                    treatment.setEthSrc(MacAddress.valueOf(action.value()));
            }
        }
        return treatment.build();
    }
}
