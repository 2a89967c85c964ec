package org.espalier.app.onos.switches;

import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.espalier.routing.forwarding.Action;
import org.espalier.routing.forwarding.Bucket;
import org.espalier.routing.forwarding.Group;
import org.onlab.packet.MacAddress;
import org.onlab.packet.VlanId;
import org.onosproject.core.GroupId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.group.DefaultGroupBucket;
import org.onosproject.net.group.GroupBucket;
import org.onosproject.net.group.GroupBuckets;

/** Writes routing's actions and groups as ONOS's. */
final class Encoder {
    static final int SECOND_TABLE = 1;
    /** The bits of the metadata that hold a link's port. */
    static final long PORT_BITS = 0xffff_ffffL;

    private Encoder() {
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

    static TrafficTreatment treatment(List<Action> actions, ToIntFunction<Group> groupIds) {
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
                case SET_TAG:
                    treatment.setVlanId(VlanId.vlanId((short) action.value()));
                    break;
                case TAP:
                    treatment.transition(SECOND_TABLE);
                    break;
                case LOOK_UP:
                    treatment.writeMetadata(action.value(), PORT_BITS).transition(SECOND_TABLE);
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
