package org.espalier.providers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.espalier.providers.FlowMessagesTest.act;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.onosproject.core.GroupId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.group.DefaultGroupBucket;
import org.onosproject.net.group.Group;
import org.onosproject.net.group.GroupBucket;
import org.onosproject.net.group.GroupBuckets;
import org.onosproject.net.group.GroupDescription;
import org.onosproject.net.group.GroupOperation;
import org.onosproject.net.group.GroupOperations;
import org.onosproject.net.group.GroupProviderService;
import org.onosproject.net.group.GroupService;
import org.projectfloodlight.openflow.protocol.OFBucket;
import org.projectfloodlight.openflow.protocol.OFGroupMod;
import org.projectfloodlight.openflow.protocol.OFGroupModFailedCode;
import org.projectfloodlight.openflow.protocol.OFGroupType;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.U64;

/** Groups reach the switch whole, and ONOS hears of them only from a poll or an error. */
class GroupsTest {
    private static final GroupId ID = new GroupId(7);
    private static final PortNumber PORT = PortNumber.portNumber(2);
    private static final TrafficTreatment OUTPUT = act().setOutput(PORT).build();

    private final Fakes fakes = new Fakes();
    private final Groups groups = new Groups(fakes.controller(), fakes.core(GroupService.class),
            provider -> fakes.core(GroupProviderService.class));

    @Test
    void aFailoverBucketWatchesAPortOrAGroup() {
        OFGroupMod sent = add(GroupDescription.Type.FAILOVER,
                DefaultGroupBucket.createFailoverGroupBucket(OUTPUT, PORT, null),
                DefaultGroupBucket.createFailoverGroupBucket(act().group(new GroupId(8)).build(), PortNumber.ANY,
                        new GroupId(8)));

        assertThat(sent.getGroupType()).isEqualTo(OFGroupType.FF);
        assertThat(sent.getBuckets()).extracting(OFBucket::getWatchPort).containsExactly(OFPort.of(2), OFPort.ANY);
        assertThat(sent.getBuckets()).extracting(OFBucket::getWatchGroup).containsExactly(OFGroup.ANY, OFGroup.of(8));
    }

    @Test
    void onlyTheBucketsOfASelectGroupHaveWeights() {
        assertThat(add(GroupDescription.Type.SELECT, DefaultGroupBucket.createSelectGroupBucket(OUTPUT, (short) 30))
                .getBuckets().get(0).getWeight()).isEqualTo(30);
        assertThat(add(GroupDescription.Type.ALL, DefaultGroupBucket.createAllGroupBucket(OUTPUT))
                .getBuckets().get(0).getWeight()).isZero();
    }

    @Test
    void aGroupIsReportedOnceBothHalvesOfAPollAreIn() {
        GroupBucket bucket = DefaultGroupBucket.createAllGroupBucket(OUTPUT);
        OFGroupMod sent = add(GroupDescription.Type.ALL, bucket);
        groups.handleMessage(Fakes.DPID, Wire.OF13.buildGroupDescStatsReply().setXid(5).setEntries(List.of(
                Wire.OF13.buildGroupDescStatsEntry().setGroup(sent.getGroup()).setGroupType(sent.getGroupType())
                        .setBuckets(sent.getBuckets()).build())).build());
        assertThat(fakes.toCore).isEmpty();

        groups.handleMessage(Fakes.DPID, Wire.OF13.buildGroupStatsReply().setXid(5).setEntries(List.of(
                Wire.OF13.buildGroupStatsEntry().setGroup(sent.getGroup()).setPacketCount(U64.of(42)).build()))
                .build());
        Group reported = (Group) ((List<?>) fakes.toCore.get("pushGroupMetrics")[1]).get(0);
        assertThat(reported.id()).isEqualTo(ID);
        assertThat(reported.buckets().buckets()).containsExactly(bucket);
        assertThat(reported.packets()).isEqualTo(42);
    }

    @Test
    void aRefusalIsReportedWithItsReason() {
        OFGroupMod sent = add(GroupDescription.Type.ALL, DefaultGroupBucket.createAllGroupBucket(OUTPUT));
        groups.handleMessage(Fakes.DPID, Wire.OF13.errorMsgs().buildGroupModFailedErrorMsg().setXid(sent.getXid())
                .setCode(OFGroupModFailedCode.OUT_OF_GROUPS).build());

        GroupOperation failed = (GroupOperation) fakes.toCore.get("groupOperationFailed")[1];
        assertThat(failed.groupId()).isEqualTo(ID);
        assertThat(failed.failureCode()).isEqualTo(GroupOperation.GroupMsgErrorCode.OUT_OF_GROUPS);
    }

    private OFGroupMod add(GroupDescription.Type type, GroupBucket... buckets) {
        groups.performGroupOperation(Fakes.DEVICE, new GroupOperations(List.of(
                GroupOperation.createAddGroupOperation(ID, type, new GroupBuckets(List.of(buckets))))));
        return (OFGroupMod) Fakes.overTheWire(fakes.toSwitch.remove(0));
    }
}
