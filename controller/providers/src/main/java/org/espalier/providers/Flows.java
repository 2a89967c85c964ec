package org.espalier.providers;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.CompletedBatchOperation;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleProvider;
import org.onosproject.net.flow.FlowRuleProviderService;
import org.onosproject.net.flow.oldbatch.FlowRuleBatchEntry;
import org.onosproject.net.flow.oldbatch.FlowRuleBatchOperation;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.projectfloodlight.openflow.protocol.OFBarrierReply;
import org.projectfloodlight.openflow.protocol.OFErrorMsg;
import org.projectfloodlight.openflow.protocol.OFErrorType;
import org.projectfloodlight.openflow.protocol.OFFlowRemoved;
import org.projectfloodlight.openflow.protocol.OFFlowStatsReply;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.TableId;

/** Sends flow rules, confirms each batch by barrier, and reports each switch's table at each poll. */
@SuppressWarnings("deprecation") // The provider interface itself is written in these batch types.
final class Flows extends PollingProvider implements FlowRuleProvider {
    static final int USUAL_POLL_SECONDS = 5;

    /** An error quotes the start of the refused message, in which the cookie follows the header. */
    private static final int COOKIE_OFFSET = 8;
    /** Stock ONOS confirms a batch despite any other error, such as a BAD_REQUEST for not being the master. */
    private static final Set<OFErrorType> REPORTED = Set.of(OFErrorType.BAD_ACTION, OFErrorType.BAD_INSTRUCTION,
            OFErrorType.BAD_MATCH, OFErrorType.FLOW_MOD_FAILED);

    private final FlowRuleProviderService core;
    private final Map<Dpid, PollPace> paces = new ConcurrentHashMap<>();
    private final Cache<Long, Batch> unconfirmed = CacheBuilder.newBuilder()
            .expireAfterWrite(1, TimeUnit.MINUTES).build();

    Flows(OpenFlowController controller, Function<FlowRuleProvider, FlowRuleProviderService> register) {
        super("flows", controller, Duration.ofSeconds(USUAL_POLL_SECONDS));
        core = register.apply(this);
    }

    @Override
    void poll(OpenFlowSwitch sw) {
        if (!paceOf(sw.getDpid()).allowsPoll()) {
            return;
        }
        sw.sendMsg(Wire.OF13.buildFlowStatsRequest().setTableId(TableId.ALL).setOutPort(OFPort.ANY)
                .setOutGroup(OFGroup.ANY).build());
    }

    @Override
    public void applyFlowRule(FlowRule... rules) {
        send(FlowRuleBatchEntry.FlowRuleOperation.ADD, rules);
    }

    @Override
    public void removeFlowRule(FlowRule... rules) {
        send(FlowRuleBatchEntry.FlowRuleOperation.REMOVE, rules);
    }

    @Override
    public void executeBatch(FlowRuleBatchOperation operation) {
        Batch batch = new Batch(operation);
        Optional<OpenFlowSwitch> sw = writable(operation.deviceId());
        if (sw.isEmpty()) {
            batch.rules().forEach(batch.refused::add);
            complete(batch);
            return;
        }
        // ONOS hands over a barrier's reply after the errors before it only if they share its transaction id.
        long xid = Wire.nextXid();
        List<OFMessage> messages = new ArrayList<>();
        for (FlowRuleBatchEntry entry : operation.getOperations()) {
            try {
                messages.add(FlowMessages.encode(entry.operator(), entry.target(), xid));
            } catch (UnsupportedOperationException e) {
                log.warn("Refusing flow {}: {}", entry.target().id(), e.getMessage());
                batch.refused.add(entry.target());
            }
        }
        // Stock ONOS keeps no order inside a batch, so no application may come to depend on one.
        messages.sort(Comparator.comparingInt(OFMessage::hashCode));
        messages.add(Wire.OF13.buildBarrierRequest().setXid(xid).build());
        paceOf(Wire.dpid(operation.deviceId())).sent(messages.size());
        unconfirmed.put(xid, batch);
        sw.get().sendMsg(messages);
    }

    @Override
    public void handleMessage(Dpid dpid, OFMessage message) {
        DeviceId device = Wire.deviceId(dpid);
        if (message instanceof OFFlowStatsReply) {
            core.pushFlowMetrics(device,
                    decodeEach(((OFFlowStatsReply) message).getEntries(), flow -> FlowMessages.decode(device, flow)));
            paceOf(dpid).answered();
        } else if (message instanceof OFFlowRemoved) {
            decodeEach(List.of((OFFlowRemoved) message), flow -> FlowMessages.decode(device, flow))
                    .forEach(core::flowRemoved);
        } else if (message instanceof OFBarrierReply) {
            Optional.ofNullable(unconfirmed.asMap().remove(message.getXid())).ifPresent(this::complete);
        } else if (message instanceof OFErrorMsg) {
            Optional.ofNullable(unconfirmed.getIfPresent(message.getXid()))
                    .ifPresent(batch -> refuse(batch, (OFErrorMsg) message));
        }
    }

    @Override
    public void switchRemoved(Dpid dpid) {
        super.switchRemoved(dpid);
        paces.remove(dpid);
    }

    private PollPace paceOf(Dpid dpid) {
        return paces.computeIfAbsent(dpid, any -> new PollPace());
    }

    private void send(FlowRuleBatchEntry.FlowRuleOperation operation, FlowRule... rules) {
        for (FlowRule rule : rules) {
            writable(rule.deviceId())
                    .ifPresent(sw -> sw.sendMsg(FlowMessages.encode(operation, rule, Wire.nextXid())));
        }
    }

    private void refuse(Batch batch, OFErrorMsg error) {
        log.warn("{} refused a flow: {}", batch.operation.deviceId(), error);
        if (!REPORTED.contains(error.getErrType())) {
            return;
        }
        ByteBuffer quoted = ByteBuffer.wrap(error.getData().getData());
        boolean named = quoted.limit() >= COOKIE_OFFSET + Long.BYTES;
        batch.rules().filter(rule -> !named || rule.id().value() == quoted.getLong(COOKIE_OFFSET))
                .forEach(batch.refused::add);
    }

    private void complete(Batch batch) {
        core.batchOperationCompleted(batch.operation.id(),
                new CompletedBatchOperation(batch.refused.isEmpty(), batch.refused, batch.operation.deviceId()));
    }

    /** A batch on its way, and those of its rules that have been refused so far. */
    private static final class Batch {
        final FlowRuleBatchOperation operation;
        final Set<FlowRule> refused = ConcurrentHashMap.newKeySet();

        Batch(FlowRuleBatchOperation operation) {
            this.operation = operation;
        }

        Stream<FlowRule> rules() {
            return operation.getOperations().stream().map(FlowRuleBatchEntry::target);
        }
    }
}
