package org.espalier.providers;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.onosproject.core.GroupId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.group.DefaultGroup;
import org.onosproject.net.group.DefaultGroupBucket;
import org.onosproject.net.group.GroupBucket;
import org.onosproject.net.group.GroupBuckets;
import org.onosproject.net.group.GroupDescription;
import org.onosproject.net.group.GroupOperation;
import org.onosproject.net.group.StoredGroupBucketEntry;
import org.projectfloodlight.openflow.protocol.OFBucket;
import org.projectfloodlight.openflow.protocol.OFGroupDescStatsEntry;
import org.projectfloodlight.openflow.protocol.OFGroupMod;
import org.projectfloodlight.openflow.protocol.OFGroupStatsEntry;
import org.projectfloodlight.openflow.protocol.OFGroupType;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;

/** Translates group operations to group-mods, and a switch's reports to groups. */
final class GroupMessages {
    private static final Map<GroupDescription.Type, OFGroupType> TYPES = Map.of(
            GroupDescription.Type.ALL, OFGroupType.ALL,
            GroupDescription.Type.SELECT, OFGroupType.SELECT,
            GroupDescription.Type.INDIRECT, OFGroupType.INDIRECT,
            GroupDescription.Type.FAILOVER, OFGroupType.FF);

    private GroupMessages() {
    }

    static OFGroupMod encode(GroupOperation operation, long xid) {
        OFGroupType type = TYPES.get(operation.groupType());
        if (type == null) {
            throw Wire.unsupported(operation.groupType() + " groups");
        }
        OFGroupMod.Builder message;
        if (operation.opType() == GroupOperation.Type.DELETE) {
            message = Wire.OF13.buildGroupDelete();
        } else {
            message = operation.opType() == GroupOperation.Type.ADD
                    ? Wire.OF13.buildGroupAdd() : Wire.OF13.buildGroupModify();
            message.setBuckets(operation.buckets().buckets().stream()
                    .map(bucket -> encode(type, bucket)).collect(Collectors.toList()));
        }
        return message.setXid(xid).setGroup(OFGroup.of(operation.groupId().id())).setGroupType(type).build();
    }

    static DefaultGroup decode(DeviceId device, OFGroupDescStatsEntry group) {
        GroupDescription.Type type = TYPES.keySet().stream()
                .filter(candidate -> TYPES.get(candidate) == group.getGroupType()).findAny().orElseThrow();
        List<GroupBucket> buckets = group.getBuckets().stream()
                .map(bucket -> decode(type, bucket)).collect(Collectors.toList());
        return new DefaultGroup(new GroupId(group.getGroup().getGroupNumber()), device, type,
                new GroupBuckets(buckets));
    }

    static void addCounters(DefaultGroup group, OFGroupStatsEntry counters) {
        group.setLife(counters.getDurationSec());
        group.setPackets(counters.getPacketCount().getValue());
        group.setBytes(counters.getByteCount().getValue());
        group.setReferenceCount(counters.getRefCount());
        List<GroupBucket> buckets = group.buckets().buckets();
        for (int i = 0; i < Math.min(buckets.size(), counters.getBucketStats().size()); i++) {
            StoredGroupBucketEntry bucket = (StoredGroupBucketEntry) buckets.get(i);
            bucket.setPackets(counters.getBucketStats().get(i).getPacketCount().getValue());
            bucket.setBytes(counters.getBucketStats().get(i).getByteCount().getValue());
        }
    }

    private static OFBucket encode(OFGroupType type, GroupBucket bucket) {
        boolean watches = type == OFGroupType.FF;
        return Wire.OF13.buildBucket()
                .setActions(Actions.encode(bucket.treatment().allInstructions()))
                .setWeight(type == OFGroupType.SELECT ? bucket.weight() : 0)
                .setWatchPort(watches && bucket.watchPort() != null ? Wire.port(bucket.watchPort()) : OFPort.ANY)
                .setWatchGroup(watches && bucket.watchGroup() != null
                        ? OFGroup.of(bucket.watchGroup().id()) : OFGroup.ANY)
                .build();
    }

    private static GroupBucket decode(GroupDescription.Type type, OFBucket bucket) {
        TrafficTreatment treatment = Actions.decode(bucket.getActions());
        switch (type) {
            case SELECT:
                return DefaultGroupBucket.createSelectGroupBucket(treatment, (short) bucket.getWeight());
            case INDIRECT:
                return DefaultGroupBucket.createIndirectGroupBucket(treatment);
            case FAILOVER:
                return DefaultGroupBucket.createFailoverGroupBucket(treatment, Wire.port(bucket.getWatchPort()),
                        new GroupId(bucket.getWatchGroup().getGroupNumber()));
            default:
                return DefaultGroupBucket.createAllGroupBucket(treatment);
        }
    }
}
