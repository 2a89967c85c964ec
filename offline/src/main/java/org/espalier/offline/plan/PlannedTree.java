package org.espalier.offline.plan;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.espalier.offline.topology.Topology;
import org.espalier.routing.layout.Guard;
import org.espalier.routing.layout.Layout;
import org.espalier.routing.layout.Layouts;
import org.espalier.routing.layout.Leg;
import org.espalier.routing.layout.Protector;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.net.Route;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.plan.Receiver;
import org.espalier.routing.policy.ChannelOption;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.Refusal;

/** What the controller would make of one channel that has the network to itself. */
public record PlannedTree(Network network, Plan plan, List<Outcome> outcomes) {
    /** The channel options that bear on a tree. */
    public static final List<ChannelOption> OPTIONS =
            Stream.of(ChannelOption.values()).filter(option -> option != ChannelOption.NAME).toList();

    /** Joins the switches' hosts in order, and then reshapes once, as the controller's timer would. */
    public static PlannedTree grow(Network network, String source, List<String> receivers, ChannelOptions options) {
        Planner planner = new Planner(network);
        Plan growing = new Plan(source, options);
        Map<String, String> refusals = new HashMap<>();
        for (String receiver : receivers) {
            try {
                growing = planner.join(growing, freePort(network, receiver));
            } catch (Refusal refusal) {
                refusals.put(receiver, refusal.getMessage());
            }
        }
        Plan plan = planner.reshape(growing);
        return new PlannedTree(network, plan, receivers.stream().distinct().map(id -> new Outcome(id,
                plan.routeTo(freePort(network, id)),
                plan.receiver(freePort(network, id)).map(Receiver::reason).orElse(refusals.get(id)))).toList());
    }

    /** In a controller's network, the port that is usually the host's may have a link. */
    private static Port freePort(Network network, String switchId) {
        Port port = hostPort(switchId);
        while (network.linkFrom(port).isPresent()) {
            port = new Port(switchId, port.number() + 1);
        }
        return port;
    }

    private Layout layout() {
        return Layouts.of(new Planner(network), plan, List.of());
    }

    private List<Leg> protectedLegs() {
        Planner planner = new Planner(network);
        return new Protector(network, link -> planner.hasRoom(plan, link), new SoleBypasses(), Layout.EMPTY)
                .protect(layout(), plan.options().protection()).trees();
    }

    /** The paths of a channel that is spread over several; otherwise none. */
    public List<Share> shares() {
        List<Leg> legs = layout().trees();
        int total = legs.stream().mapToInt(Leg::weight).sum();
        return legs.size() < 2 ? List.of() : legs.stream().map(leg ->
                new Share(new Route(leg.tree().root(), leg.tree().links()), 100.0 * leg.weight() / total)).toList();
    }

    /** The links that carry the stream, parents first. */
    public Set<Link> links() {
        return layout().links();
    }

    /** The same, each with its protection. */
    public Map<Link, Guard> guards() {
        Map<Link, Guard> guards = new LinkedHashMap<>();
        protectedLegs().forEach(leg -> leg.tree().links().forEach(link -> guards.putIfAbsent(link, leg.guard(link))));
        return guards;
    }

    public static Port hostPort(String switchId) {
        return new Port(switchId, Topology.HOST_PORT);
    }
}
