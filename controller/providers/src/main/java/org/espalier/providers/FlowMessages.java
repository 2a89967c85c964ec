package org.espalier.providers;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.IndexTableId;
import org.onosproject.net.flow.oldbatch.FlowRuleBatchEntry;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFFlowModFlags;
import org.projectfloodlight.openflow.protocol.OFFlowRemoved;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.types.OFBufferId;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.U64;

/** Translates flow rules to flow-mods, and a switch's reports to flow entries. The cookie is the rule's id. */
@SuppressWarnings("deprecation") // The provider interface itself is written in these batch types.
final class FlowMessages {
    private FlowMessages() {
    }

    static OFFlowMod encode(FlowRuleBatchEntry.FlowRuleOperation operation, FlowRule rule, long xid) {
        OFFlowMod.Builder message;
        if (operation == FlowRuleBatchEntry.FlowRuleOperation.REMOVE) {
            message = Wire.OF13.buildFlowDeleteStrict();
        } else {
            message = operation == FlowRuleBatchEntry.FlowRuleOperation.ADD
                    ? Wire.OF13.buildFlowAdd() : Wire.OF13.buildFlowModifyStrict();
            message.setInstructions(Actions.encodeInstructions(rule.treatment()));
        }
        // Idle timeouts are not sent: ONOS's core applies them, from the counters.
        return message.setXid(xid)
                .setCookie(U64.of(rule.id().value()))
                .setTableId(TableId.of(((IndexTableId) rule.table()).id()))
                .setPriority(rule.priority())
                .setMatch(Matches.encode(rule.selector()))
                .setHardTimeout(rule.hardTimeout())
                .setBufferId(OFBufferId.NO_BUFFER)
                .setFlags(Set.of(OFFlowModFlags.SEND_FLOW_REM))
                .build();
    }

    static FlowEntry decode(DeviceId device, OFFlowStatsEntry flow) {
        FlowRule rule = rule(device, flow.getTableId(), flow.getPriority(), flow.getMatch(), flow.getCookie())
                .withTreatment(Actions.decodeInstructions(flow.getInstructions()))
                .build();
        return new DefaultFlowEntry(rule, FlowEntry.FlowEntryState.ADDED,
                Duration.ofSeconds(flow.getDurationSec(), flow.getDurationNsec()).toNanos(), TimeUnit.NANOSECONDS,
                flow.getPacketCount().getValue(), flow.getByteCount().getValue());
    }

    static FlowEntry decode(DeviceId device, OFFlowRemoved flow) {
        FlowRule rule = rule(device, flow.getTableId(), flow.getPriority(), flow.getMatch(), flow.getCookie())
                .withReason(FlowRule.FlowRemoveReason.parseShort((short) flow.getReason().ordinal()))
                .build();
        return new DefaultFlowEntry(rule, FlowEntry.FlowEntryState.REMOVED, flow.getDurationSec(),
                flow.getPacketCount().getValue(), flow.getByteCount().getValue());
    }

    private static FlowRule.Builder rule(DeviceId device, TableId table, int priority, Match match, U64 cookie) {
        return DefaultFlowRule.builder()
                .forDevice(device)
                .forTable(table.getValue())
                .withPriority(priority)
                .withSelector(Matches.decode(match))
                .withCookie(cookie.getValue())
                .makePermanent();
    }
}
