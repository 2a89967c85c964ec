package org.espalier.providers;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Lists;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.group.DefaultGroup;
import org.onosproject.net.group.Group;
import org.onosproject.net.group.GroupDescription;
import org.onosproject.net.group.GroupOperation;
import org.onosproject.net.group.GroupOperations;
import org.onosproject.net.group.GroupProvider;
import org.onosproject.net.group.GroupProviderService;
import org.onosproject.net.group.GroupService;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.projectfloodlight.openflow.protocol.OFErrorMsg;
import org.projectfloodlight.openflow.protocol.OFGroupDescStatsReply;
import org.projectfloodlight.openflow.protocol.OFGroupMod;
import org.projectfloodlight.openflow.protocol.OFGroupStatsEntry;
import org.projectfloodlight.openflow.protocol.OFGroupStatsReply;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFPortStatus;
import org.projectfloodlight.openflow.protocol.OFStatsReply;
import org.projectfloodlight.openflow.protocol.errormsg.OFGroupModFailedErrorMsg;
import org.projectfloodlight.openflow.types.OFGroup;

/** Sends groups. As in stock ONOS, a refusal is reported at once, but success only by the poll, every ten seconds. */
final class Groups extends PollingProvider implements GroupProvider {
    static final int USUAL_POLL_SECONDS = 10;

    private final GroupProviderService core;
    private final GroupService groups;
    private final Cache<Long, GroupOperation> sent = expiring();
    private final Cache<Long, OFStatsReply> halfPolls = expiring();

    Groups(OpenFlowController controller, GroupService groups, Function<GroupProvider, GroupProviderService> register) {
        super("groups", controller, Duration.ofSeconds(USUAL_POLL_SECONDS));
        this.groups = groups;
        core = register.apply(this);
    }

    @Override
    void poll(OpenFlowSwitch sw) {
        long xid = Wire.nextXid();
        sw.sendMsg(List.of(Wire.OF13.buildGroupStatsRequest().setXid(xid).setGroup(OFGroup.ALL).build(),
                Wire.OF13.buildGroupDescStatsRequest().setXid(xid).build()));
    }

    @Override
    public void performGroupOperation(DeviceId device, GroupOperations operations) {
        writable(device).ifPresent(sw -> operations.operations().forEach(operation -> send(sw, operation)));
    }

    @Override
    public void handleMessage(Dpid dpid, OFMessage message) {
        if (message instanceof OFGroupStatsReply || message instanceof OFGroupDescStatsReply) {
            // The two replies to a poll arrive on different threads, in either order.
            OFStatsReply other = halfPolls.asMap().putIfAbsent(message.getXid(), (OFStatsReply) message);
            if (other != null) {
                halfPolls.invalidate(message.getXid());
                boolean countersLast = message instanceof OFGroupStatsReply;
                report(Wire.deviceId(dpid), (OFGroupDescStatsReply) (countersLast ? other : message),
                        (OFGroupStatsReply) (countersLast ? message : other));
            }
        } else if (message instanceof OFErrorMsg) {
            Optional.ofNullable(sent.asMap().remove(message.getXid()))
                    .ifPresent(operation -> refuse(Wire.deviceId(dpid), operation, (OFErrorMsg) message));
        }
    }

    @Override
    public void portChanged(Dpid dpid, OFPortStatus status) {
        if (Devices.isUp(status.getDesc())) {
            return;
        }
        PortNumber port = Wire.port(status.getDesc().getPortNo());
        List<Group> failedOver = Lists.newArrayList(groups.getGroups(Wire.deviceId(dpid)));
        failedOver.removeIf(group -> group.type() != GroupDescription.Type.FAILOVER
                || group.buckets().buckets().stream().limit(1).noneMatch(first -> port.equals(first.watchPort())));
        core.notifyOfFailovers(failedOver);
    }

    private void send(OpenFlowSwitch sw, GroupOperation operation) {
        try {
            OFGroupMod message = GroupMessages.encode(operation, Wire.nextXid());
            sent.put(message.getXid(), operation);
            sw.sendMsg(message);
        } catch (UnsupportedOperationException e) {
            log.warn("Refusing group {}: {}", operation.groupId(), e.getMessage());
        }
    }

    private void refuse(DeviceId device, GroupOperation operation, OFErrorMsg error) {
        log.warn("{} refused group {}: {}", device, operation.groupId(), error);
        // Stock ONOS hears of no other kind of error, such as a bucket that names a missing group, and tries again.
        if (error instanceof OFGroupModFailedErrorMsg) {
            int code = ((OFGroupModFailedErrorMsg) error).getCode().ordinal();
            core.groupOperationFailed(device, GroupOperation.createFailedGroupOperation(operation,
                    GroupOperation.GroupMsgErrorCode.values()[code]));
        }
    }

    private void report(DeviceId device, OFGroupDescStatsReply descriptions, OFGroupStatsReply counters) {
        Map<Integer, DefaultGroup> found = new HashMap<>();
        decodeEach(descriptions.getEntries(), entry -> GroupMessages.decode(device, entry))
                .forEach(group -> found.put(group.id().id(), group));
        for (OFGroupStatsEntry entry : counters.getEntries()) {
            Optional.ofNullable(found.get(entry.getGroup().getGroupNumber()))
                    .ifPresent(group -> GroupMessages.addCounters(group, entry));
        }
        core.pushGroupMetrics(device, List.copyOf(found.values()));
    }

    private static <T> Cache<Long, T> expiring() {
        return CacheBuilder.newBuilder().expireAfterWrite(1, TimeUnit.MINUTES).build();
    }
}
