package org.espalier.app.onos.switches;

import java.util.Optional;
import org.espalier.app.model.Ports;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.flow.FlowRuleStoreException;

/** Reads the flows that ONOS holds for a switch. That blocks. */
public final class HeldFlows {
    private HeldFlows() {
    }

    /** Those of every table and state. Empty while the switch is between masters: nothing is known of it then. */
    public static Optional<Iterable<FlowEntry>> of(FlowRuleService flows, String switchId) {
        try {
            return Optional.of(flows.getFlowEntries(Ports.device(switchId)));
        } catch (FlowRuleStoreException noMaster) {
            return Optional.empty();
        }
    }
}
