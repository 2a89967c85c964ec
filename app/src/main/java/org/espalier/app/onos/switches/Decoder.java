package org.espalier.app.onos.switches;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.espalier.app.model.Addresses;
import org.espalier.app.model.Ports;
import org.espalier.routing.forwarding.Action;
import org.espalier.routing.forwarding.Bucket;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.forwarding.Group;
import org.espalier.routing.forwarding.Match;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IPv4;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.VlanId;
import org.onosproject.core.GroupId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.IndexTableId;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.EthCriterion;
import org.onosproject.net.flow.criteria.EthTypeCriterion;
import org.onosproject.net.flow.criteria.IPCriterion;
import org.onosproject.net.flow.criteria.IPProtocolCriterion;
import org.onosproject.net.flow.criteria.MetadataCriterion;
import org.onosproject.net.flow.criteria.PortCriterion;
import org.onosproject.net.flow.criteria.VlanIdCriterion;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions;
import org.onosproject.net.flow.instructions.L2ModificationInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModEtherInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModVlanIdInstruction;
import org.onosproject.net.group.GroupBucket;
import org.onosproject.net.group.GroupDescription;

/** Reads ONOS's flows and groups, whoever made them, as routing's. */
public final class Decoder {
    /** Ends a chain of groups that leads back to itself. */
    private static final int DEEPEST_CHAIN = 8;
    private static final Set<Criterion.Type> LEFT_TO_THE_WALK =
            Set.of(Criterion.Type.IN_PORT, Criterion.Type.VLAN_VID, Criterion.Type.ETH_SRC,
                    Criterion.Type.ETH_SRC_MASKED, Criterion.Type.METADATA);

    private Decoder() {
    }

    /** The one destination address that a flow matches, if it matches just one. */
    public static Optional<IpAddress> destination(FlowRule rule) {
        return address(rule.selector(), Criterion.Type.IPV4_DST, Criterion.Type.IPV6_DST);
    }

    /** The one source address that a flow matches, if it matches just one. */
    public static Optional<IpAddress> source(FlowRule rule) {
        return address(rule.selector(), Criterion.Type.IPV4_SRC, Criterion.Type.IPV6_SRC);
    }

    /** The VLAN id that a flow matches, or a negative number. */
    public static int tag(FlowRule rule) {
        VlanIdCriterion vlan = (VlanIdCriterion) rule.selector().getCriterion(Criterion.Type.VLAN_VID);
        return vlan == null ? Match.ANY : vlan.vlanId().equals(VlanId.NONE) ? Match.UNTAGGED : vlan.vlanId().toShort();
    }

    /** Whether a walk can meet it: in the second table, only by way of {@link Action#lookUp}. */
    static boolean isInPipeline(FlowRule rule) {
        return rule.table().equals(IndexTableId.of(rule.selector().getCriterion(Criterion.Type.METADATA) == null ? 0
                : Encoder.SECOND_TABLE));
    }

    static Match match(FlowRule rule) {
        TrafficSelector selector = rule.selector();
        MetadataCriterion link = (MetadataCriterion) selector.getCriterion(Criterion.Type.METADATA);
        PortCriterion port = (PortCriterion) selector.getCriterion(Criterion.Type.IN_PORT);
        EthCriterion masked = (EthCriterion) selector.getCriterion(Criterion.Type.ETH_SRC_MASKED);
        EthCriterion mark = masked != null ? masked : (EthCriterion) selector.getCriterion(Criterion.Type.ETH_SRC);
        Match match = new Match(Ports.of(rule.deviceId()),
                link != null ? link.metadata() : port == null ? Match.ANY : port.port().toLong(), tag(rule),
                mark == null ? Match.ANY : mark.mac().toLong(), null);
        match = masked == null ? match : match.masking(masked.mask().toLong());
        return link == null ? match : match.inSecondTable();
    }

    /** Whether a flow takes a whole UDP stream between these addresses, given the right port, tag and mark. */
    static boolean takes(FlowRule rule, IpAddress source, IpAddress destination) {
        return rule.selector().criteria().stream().allMatch(criterion -> LEFT_TO_THE_WALK.contains(criterion.type())
                || holds(criterion, source, destination));
    }

    static Flow flow(FlowRule rule, Map<GroupId, GroupDescription> groups) {
        return new Flow(match(rule), rule.priority(), actions(rule.treatment(), groups, 0));
    }

    static List<GroupId> groupsUsed(TrafficTreatment treatment) {
        return treatment.allInstructions().stream().filter(Instructions.GroupInstruction.class::isInstance)
                .map(instruction -> ((Instructions.GroupInstruction) instruction).groupId())
                .collect(Collectors.toList());
    }

    private static boolean holds(Criterion criterion, IpAddress source, IpAddress destination) {
        switch (criterion.type()) {
            case ETH_TYPE:
                return ((EthTypeCriterion) criterion).ethType().toShort()
                        == (destination.isIp4() ? Ethernet.TYPE_IPV4 : Ethernet.TYPE_IPV6);
            case IPV4_SRC:
            case IPV6_SRC:
                return ((IPCriterion) criterion).ip().contains(source);
            case IPV4_DST:
            case IPV6_DST:
                return ((IPCriterion) criterion).ip().contains(destination);
            case IP_PROTO:
                return ((IPProtocolCriterion) criterion).protocol() == IPv4.PROTOCOL_UDP;
            case ETH_DST:
                return ((EthCriterion) criterion).mac().equals(Addresses.ethernet(destination));
            case ETH_DST_MASKED:
                EthCriterion masked = (EthCriterion) criterion;
                return destination.isMulticast()
                        && Addresses.ethernet(destination).inRange(masked.mac(), masked.mask());
            default:
                return false;
        }
    }

    private static List<Action> actions(TrafficTreatment treatment, Map<GroupId, GroupDescription> groups, int depth) {
        List<Action> actions = new ArrayList<>();
        for (Instruction instruction : treatment.allInstructions()) {
            if (instruction instanceof Instructions.OutputInstruction) {
                PortNumber port = ((Instructions.OutputInstruction) instruction).port();
                if (!port.equals(PortNumber.CONTROLLER)) {
                    actions.add(port.equals(PortNumber.IN_PORT) ? Action.IN_PORT : Action.output(port.toLong()));
                }
            } else if (instruction instanceof Instructions.GroupInstruction && depth < DEEPEST_CHAIN) {
                Optional.ofNullable(groups.get(((Instructions.GroupInstruction) instruction).groupId()))
                        .ifPresent(group -> actions.add(Action.group(group(group, groups, depth + 1))));
            } else if (instruction instanceof L2ModificationInstruction) {
                actions.addAll(rewrite((L2ModificationInstruction) instruction));
            }
        }
        if (treatment.writeMetadata() != null && treatment.tableTransition() != null) {
            actions.add(Action.lookUp(treatment.writeMetadata().metadata()));
        }
        return actions;
    }

    private static List<Action> rewrite(L2ModificationInstruction instruction) {
        switch (instruction.subtype()) {
            case VLAN_PUSH:
                return List.of(Action.pushTag(0));
            case VLAN_ID:
                return List.of(Action.setTag(((ModVlanIdInstruction) instruction).vlanId().toShort()));
            case VLAN_POP:
                return List.of(Action.POP_TAG);
            case ETH_SRC:
                return List.of(Action.mark(((ModEtherInstruction) instruction).mac().toLong()));
            default:
                return List.of();
        }
    }

    static Group group(GroupDescription group, Map<GroupId, GroupDescription> groups, int depth) {
        List<Bucket> buckets = new ArrayList<>();
        for (GroupBucket bucket : group.buckets().buckets()) {
            boolean watches = bucket.watchPort() != null && !bucket.watchPort().equals(PortNumber.ANY);
            buckets.add(Bucket.watching(watches ? bucket.watchPort().toLong() : Bucket.UNWATCHED,
                    actions(bucket.treatment(), groups, depth)));
        }
        return new Group(group.type() == GroupDescription.Type.FAILOVER ? Group.Type.FAILOVER
                : group.type() == GroupDescription.Type.SELECT ? Group.Type.SELECT : Group.Type.ALL, buckets);
    }

    private static Optional<IpAddress> address(TrafficSelector selector, Criterion.Type v4, Criterion.Type v6) {
        return Optional.ofNullable(selector.getCriterion(v4)).or(() -> Optional.ofNullable(selector.getCriterion(v6)))
                .map(criterion -> ((IPCriterion) criterion).ip())
                .filter(prefix -> prefix.equals(prefix.address().toIpPrefix())).map(IpPrefix::address);
    }
}
