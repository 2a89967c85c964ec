package org.espalier.providers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.espalier.providers.FlowMessagesTest.act;
import static org.espalier.providers.FlowMessagesTest.match;
import static org.espalier.providers.FlowMessagesTest.rule;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.CompletedBatchOperation;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleProviderService;
import org.onosproject.net.flow.oldbatch.FlowRuleBatchEntry;
import org.onosproject.net.flow.oldbatch.FlowRuleBatchOperation;
import org.projectfloodlight.openflow.protocol.OFBadActionCode;
import org.projectfloodlight.openflow.protocol.OFBadRequestCode;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFType;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.types.OFErrorCauseData;

/** A batch ends at its barrier, and names just the rules that failed. */
@SuppressWarnings("deprecation")
class FlowsTest {
    private final Fakes fakes = new Fakes();
    private final Flows flows = new Flows(fakes.controller(), provider -> fakes.core(FlowRuleProviderService.class));
    private final FlowRule first = rule(match().matchInPort(PortNumber.portNumber(1)), act());
    private final FlowRule second = rule(match().matchInPort(PortNumber.portNumber(2)), act());

    @Test
    void aBatchIsConfirmedOnlyByItsBarrier() {
        execute(first, second);
        assertThat(fakes.toSwitch).extracting(OFMessage::getType)
                .containsExactly(OFType.FLOW_MOD, OFType.FLOW_MOD, OFType.BARRIER_REQUEST);
        assertThat(fakes.toCore).isEmpty();

        answerBarrier();
        assertThat(outcome().isSuccess()).isTrue();
    }

    @Test
    void anErrorThatQuotesOnlyTheStartOfAMessageFailsJustThatRule() {
        execute(first, second);
        OFMessage refused = fakes.toSwitch.stream().limit(2)
                .filter(message -> ((OFFlowMod) message).getCookie().getValue() == second.id().value())
                .findAny().orElseThrow();
        byte[] start = Arrays.copyOf(Fakes.bytes(refused).array(), 24);
        flows.handleMessage(Fakes.DPID, Wire.OF13.errorMsgs().buildBadActionErrorMsg().setXid(refused.getXid())
                .setCode(OFBadActionCode.BAD_OUT_GROUP).setData(OFErrorCauseData.of(start, OFVersion.OF_13)).build());
        answerBarrier();

        assertThat(outcome().isSuccess()).isFalse();
        assertThat(outcome().failedItems()).containsExactly(second);
    }

    @Test
    void aBadRequestFailsNothing() {
        execute(first);
        flows.handleMessage(Fakes.DPID, Wire.OF13.errorMsgs().buildBadRequestErrorMsg()
                .setXid(fakes.toSwitch.get(0).getXid()).setCode(OFBadRequestCode.IS_SLAVE)
                .setData(OFErrorCauseData.of(Fakes.bytes(fakes.toSwitch.get(0)).array(), OFVersion.OF_13)).build());
        answerBarrier();
        assertThat(outcome().isSuccess()).isTrue();
    }

    @Test
    void aSwitchOfAnotherVersionIsSentNothing() {
        fakes.version = OFVersion.OF_10;
        execute(first);
        assertThat(fakes.toSwitch).isEmpty();
        assertThat(outcome().failedItems()).containsExactly(first);
    }

    @Test
    void aRuleThatCannotBeTranslatedFailsAlone() {
        FlowRule strange = rule(match().matchTunnelId(1), act());
        execute(first, strange);
        answerBarrier();
        assertThat(outcome().failedItems()).containsExactly(strange);
    }

    @Test
    void aBatchForALostSwitchFailsAtOnce() {
        fakes.connected = false;
        execute(first, second);
        assertThat(outcome().failedItems()).containsExactlyInAnyOrder(first, second);
    }

    private void execute(FlowRule... rules) {
        flows.executeBatch(new FlowRuleBatchOperation(Stream.of(rules)
                .map(rule -> new FlowRuleBatchEntry(FlowRuleBatchEntry.FlowRuleOperation.ADD, rule))
                .collect(Collectors.toList()), Fakes.DEVICE, 99));
    }

    private void answerBarrier() {
        long xid = fakes.toSwitch.get(fakes.toSwitch.size() - 1).getXid();
        flows.handleMessage(Fakes.DPID, Wire.OF13.buildBarrierReply().setXid(xid).build());
    }

    private CompletedBatchOperation outcome() {
        Object[] arguments = fakes.toCore.get("batchOperationCompleted");
        assertThat(arguments[0]).isEqualTo(99L);
        return (CompletedBatchOperation) arguments[1];
    }
}
