package org.espalier.app.onos.switches;

import java.util.Optional;
import org.espalier.app.engine.dataplane.Switches;
import org.espalier.app.model.Ports;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.forwarding.Priorities;
import org.onlab.packet.IpAddress;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.flow.FlowRule;

/** One of Espalier's flows as ONOS has it. */
final class OnosRule implements Switches.Rule {
    final FlowRule rule;

    OnosRule(FlowRule rule) {
        this.rule = rule;
    }

    /** Whether a flow in ONOS is of a channel, a bypass or a link. */
    static boolean isOurs(FlowRule rule, ApplicationId app) {
        return rule.appId() == app.id() && Priorities.includes(rule.priority());
    }

    @Override
    public String switchId() {
        return Ports.of(rule.deviceId());
    }

    @Override
    public long id() {
        return rule.id().value();
    }

    @Override
    public int priority() {
        return rule.priority();
    }

    @Override
    public Optional<IpAddress> source() {
        return Decoder.source(rule);
    }

    @Override
    public Optional<IpAddress> destination() {
        return Decoder.destination(rule);
    }

    @Override
    public Match match() {
        return Decoder.match(rule);
    }
}
