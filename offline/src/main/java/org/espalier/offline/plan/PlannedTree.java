package org.espalier.offline.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.espalier.offline.topology.Topology;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.plan.Receiver;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.Refusal;

/** What the controller would make of one channel that has the network to itself. */
public record PlannedTree(Network network, Plan plan, List<Outcome> outcomes) {
    /** Joins the switches' hosts in order, and then reshapes once, as the controller's timer would. */
    public static PlannedTree grow(Network network, String source, List<String> receivers, ChannelOptions options) {
        Planner planner = new Planner(network);
        Plan growing = new Plan(source, options);
        Map<String, String> refusals = new HashMap<>();
        for (String receiver : receivers) {
            try {
                growing = planner.join(growing, hostPort(receiver));
            } catch (Refusal refusal) {
                refusals.put(receiver, refusal.getMessage());
            }
        }
        Plan plan = planner.reshape(growing);
        return new PlannedTree(network, plan, receivers.stream().distinct().map(id -> new Outcome(id,
                plan.routeTo(hostPort(id)),
                plan.receiver(hostPort(id)).map(Receiver::reason).orElse(refusals.get(id)))).toList());
    }

    public static Port hostPort(String switchId) {
        return new Port(switchId, Topology.HOST_PORT);
    }
}
