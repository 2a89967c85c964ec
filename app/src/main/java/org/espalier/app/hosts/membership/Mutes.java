package org.espalier.app.hosts.membership;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.model.Ports;
import org.espalier.routing.net.Port;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.flow.TrafficSelector;

/** Has a switch drop some of a port's packets for a few seconds, which keeps them off the controller. On the loop. */
public final class Mutes {
    public static final long MUTE_MILLIS = 5000;

    /** Lifts the mutes of a node that has died. */
    private static final int LONGEST_SECONDS = 30;
    private static final int MOST_PER_PORT = 64;

    private final FlowRuleService flows;
    private final ApplicationId app;
    private final Loop loop;
    private final int priority;
    private final Map<Port, Set<FlowRule>> inForce = new HashMap<>();

    /** The mutes lie just above the flows of this priority, which send packets to the controller. */
    public Mutes(FlowRuleService flows, ApplicationId app, Loop loop, int above) {
        this.flows = flows;
        this.app = app;
        this.loop = loop;
        priority = above + 1;
    }

    /** Mutes some packets or, if the port has many mutes already, a whole class of them. */
    public void mute(Port port, TrafficSelector some, TrafficSelector all) {
        mute(port, inForce.getOrDefault(port.physical(), Set.of()).size() < MOST_PER_PORT ? some : all);
    }

    /** On every VLAN that the selector takes. */
    public void mute(Port anyVlan, TrafficSelector packets) {
        Port port = anyVlan.physical();
        ConnectPoint point = Ports.toOnos(port);
        Set<FlowRule> onPort = inForce.computeIfAbsent(port, key -> new HashSet<>());
        TrafficSelector.Builder selector = DefaultTrafficSelector.builder(packets);
        FlowRule rule = DefaultFlowRule.builder().fromApp(app).forDevice(point.deviceId()).withPriority(priority)
                .withHardTimeout(LONGEST_SECONDS).withSelector(selector.matchInPort(point.port()).build())
                .withTreatment(DefaultTrafficTreatment.emptyTreatment()).build();
        if (onPort.add(rule)) {
            flows.applyFlowRules(rule);
            loop.after(MUTE_MILLIS, () -> {
                onPort.remove(rule);
                inForce.remove(port, Set.of());
                flows.removeFlowRules(rule);
            });
        }
    }

    /** Once the loop has stopped. */
    public void liftAll() {
        inForce.values().forEach(rules -> rules.forEach(flows::removeFlowRules));
    }
}
