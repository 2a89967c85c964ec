package org.espalier.providers;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.onlab.packet.EthType;
import org.onlab.packet.VlanId;
import org.onosproject.core.GroupId;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions;
import org.onosproject.net.flow.instructions.L2ModificationInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModEtherInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModVlanHeaderInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModVlanIdInstruction;
import org.projectfloodlight.openflow.protocol.action.OFAction;
import org.projectfloodlight.openflow.protocol.action.OFActionGroup;
import org.projectfloodlight.openflow.protocol.action.OFActionOutput;
import org.projectfloodlight.openflow.protocol.action.OFActionPushVlan;
import org.projectfloodlight.openflow.protocol.action.OFActionSetField;
import org.projectfloodlight.openflow.protocol.action.OFActions;
import org.projectfloodlight.openflow.protocol.instruction.OFInstruction;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionApplyActions;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionGotoTable;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionWriteMetadata;
import org.projectfloodlight.openflow.protocol.oxm.OFOxm;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmEthDst;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmEthSrc;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmVlanVid;
import org.projectfloodlight.openflow.protocol.oxm.OFOxms;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFVlanVidMatch;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.U64;

/** Translates treatments to OpenFlow actions and instructions, and back. */
final class Actions {
    private static final int WHOLE_PACKET = 0xffff;
    private static final OFActions ACTIONS = Wire.OF13.actions();
    private static final OFOxms FIELDS = Wire.OF13.oxms();

    private Actions() {
    }

    /** The instructions of a flow. */
    static List<OFInstruction> encodeInstructions(TrafficTreatment treatment) {
        if (!treatment.deferred().isEmpty() || !treatment.meters().isEmpty()) {
            throw Wire.unsupported(treatment);
        }
        List<OFInstruction> instructions = new ArrayList<>();
        List<OFAction> actions = encode(treatment.immediate());
        if (!actions.isEmpty()) {
            instructions.add(Wire.OF13.instructions().applyActions(actions));
        }
        if (treatment.clearedDeferred()) {
            instructions.add(Wire.OF13.instructions().clearActions());
        }
        if (treatment.writeMetadata() != null) {
            instructions.add(Wire.OF13.instructions().writeMetadata(U64.of(treatment.writeMetadata().metadata()),
                    U64.of(treatment.writeMetadata().metadataMask())));
        }
        if (treatment.tableTransition() != null) {
            instructions.add(Wire.OF13.instructions().gotoTable(TableId.of(treatment.tableTransition().tableId())));
        }
        return instructions;
    }

    static TrafficTreatment decodeInstructions(List<OFInstruction> instructions) {
        TrafficTreatment.Builder treatment = DefaultTrafficTreatment.builder();
        for (OFInstruction instruction : instructions) {
            switch (instruction.getType()) {
                case APPLY_ACTIONS:
                    ((OFInstructionApplyActions) instruction).getActions().forEach(a -> treatment.add(decode(a)));
                    break;
                case CLEAR_ACTIONS:
                    treatment.wipeDeferred();
                    break;
                case WRITE_METADATA:
                    OFInstructionWriteMetadata write = (OFInstructionWriteMetadata) instruction;
                    treatment.writeMetadata(write.getMetadata().getValue(), write.getMetadataMask().getValue());
                    break;
                case GOTO_TABLE:
                    treatment.transition((int) ((OFInstructionGotoTable) instruction).getTableId().getValue());
                    break;
                default:
                    throw Wire.unsupported(instruction);
            }
        }
        return treatment.build();
    }

    /** The actions of a bucket or a packet-out. No action at all means "drop". */
    static List<OFAction> encode(List<Instruction> instructions) {
        if (instructions.stream().anyMatch(instruction -> instruction.type() == Instruction.Type.NOACTION)) {
            return List.of();
        }
        return instructions.stream().map(Actions::encode).collect(Collectors.toList());
    }

    static TrafficTreatment decode(List<OFAction> actions) {
        TrafficTreatment.Builder treatment = DefaultTrafficTreatment.builder();
        actions.forEach(action -> treatment.add(decode(action)));
        return treatment.build();
    }

    private static OFAction encode(Instruction instruction) {
        switch (instruction.type()) {
            case OUTPUT:
                return ACTIONS.output(Wire.port(((Instructions.OutputInstruction) instruction).port()), WHOLE_PACKET);
            case GROUP:
                return ACTIONS.group(OFGroup.of(((Instructions.GroupInstruction) instruction).groupId().id()));
            case L2MODIFICATION:
                return encodeRewrite((L2ModificationInstruction) instruction);
            default:
                throw Wire.unsupported(instruction);
        }
    }

    private static OFAction encodeRewrite(L2ModificationInstruction rewrite) {
        switch (rewrite.subtype()) {
            case ETH_SRC:
                return ACTIONS.setField(FIELDS.ethSrc(Wire.mac(((ModEtherInstruction) rewrite).mac())));
            case ETH_DST:
                return ACTIONS.setField(FIELDS.ethDst(Wire.mac(((ModEtherInstruction) rewrite).mac())));
            case VLAN_PUSH:
                return ACTIONS.pushVlan(Wire.ethType(((ModVlanHeaderInstruction) rewrite).ethernetType()));
            case VLAN_ID:
                short vlan = ((ModVlanIdInstruction) rewrite).vlanId().toShort();
                return ACTIONS.setField(FIELDS.vlanVid(OFVlanVidMatch.ofVlan(vlan)));
            case VLAN_POP:
                return ACTIONS.popVlan();
            default:
                throw Wire.unsupported(rewrite);
        }
    }

    private static Instruction decode(OFAction action) {
        switch (action.getType()) {
            case OUTPUT:
                return Instructions.createOutput(Wire.port(((OFActionOutput) action).getPort()));
            case GROUP:
                return Instructions.createGroup(new GroupId(((OFActionGroup) action).getGroup().getGroupNumber()));
            case PUSH_VLAN:
                return Instructions.pushVlan(new EthType(((OFActionPushVlan) action).getEthertype().getValue()));
            case POP_VLAN:
                return Instructions.popVlan();
            case SET_FIELD:
                return decodeRewrite(((OFActionSetField) action).getField());
            default:
                throw Wire.unsupported(action);
        }
    }

    private static Instruction decodeRewrite(OFOxm<?> field) {
        switch (field.getMatchField().id) {
            case ETH_SRC:
                return Instructions.modL2Src(Wire.mac(((OFOxmEthSrc) field).getValue()));
            case ETH_DST:
                return Instructions.modL2Dst(Wire.mac(((OFOxmEthDst) field).getValue()));
            case VLAN_VID:
                return Instructions.modVlanId(VlanId.vlanId(((OFOxmVlanVid) field).getValue().getVlan()));
            default:
                throw Wire.unsupported(field);
        }
    }
}
