package org.espalier.app.hosts.sources;

import java.util.Optional;
import org.espalier.app.model.Ports;
import org.espalier.app.onos.switches.Decoder;
import org.espalier.routing.forwarding.Priorities;
import org.espalier.routing.net.Port;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.PortCriterion;

/** Tells, among ONOS's flows, those by which a channel takes packets from hosts. */
public final class IngressFlows {
    private IngressFlows() {
    }

    /** The physical port, if it is such a flow. Every other flow of a channel asks for a mark. */
    public static Optional<Port> portOf(FlowRule rule, ApplicationId app) {
        if (rule.appId() != app.id() || !Priorities.includes(rule.priority())
                || rule.selector().getCriterion(Criterion.Type.ETH_SRC) != null
                || Decoder.destination(rule).isEmpty()) {
            return Optional.empty();
        }
        return Optional.ofNullable((PortCriterion) rule.selector().getCriterion(Criterion.Type.IN_PORT))
                .map(in -> new Port(Ports.of(rule.deviceId()), in.port().toLong()));
    }
}
