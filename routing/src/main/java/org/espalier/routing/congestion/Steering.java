package org.espalier.routing.congestion;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.net.Route;
import org.espalier.routing.plan.Pin;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.plan.Receiver;
import org.espalier.routing.plan.Rerouter;
import org.espalier.routing.policy.PinSetup;
import org.espalier.routing.policy.Refusal;

/** Moves a channel off a congested link by the monitor's pins, and back again. Operators' pins are never touched. */
public final class Steering {
    private Steering() {
    }

    /**
     * Gives every receiver behind a link an alternate route, since the link carries the stream until the last has one.
     *
     * @param spare the links that can take the channel in addition to their load
     * @throws Refusal with the reason why the channel must stay
     */
    public static Plan offLink(Planner planner, Plan plan, Link congested, Predicate<Link> spare) {
        Network network = planner.network();
        if (!plan.tree().contains(congested) || plan.options().multipath()) {
            throw new Refusal("only a sender's feed or one of several paths crosses it, and those are not moved");
        }
        for (Receiver receiver : behind(plan, congested)) {
            if (isPinnedBy(Pin.Owner.OPERATOR, receiver)) {
                throw new Refusal("an operator's pin holds %s there", network.name(receiver.port()));
            }
        }
        Predicate<Link> usable = spare.or(plan.tree()::contains);
        Plan steered = unpinned(planner, plan, behind(plan, congested));
        // The limited search starts from the route that a receiver has, so that must stay on the map.
        Network within = planner.roomFor(plan).retaining(usable.or(steered.tree()::contains));
        while (steered.tree().contains(congested)) {
            Port port = behind(steered, congested).get(0).port();
            steered = planner.pin(steered, port, alternate(within, steered, port, congested), PinSetup.APM,
                    Pin.Owner.MONITOR);
        }
        if (!steered.tree().links().stream().allMatch(usable)) {
            throw new Refusal("moving it would load another link that has no capacity to spare");
        }
        return steered;
    }

    public static boolean isSteered(Plan plan) {
        return plan.receivers().stream().anyMatch(receiver -> isPinnedBy(Pin.Owner.MONITOR, receiver));
    }

    /** The plan without the monitor's pins. */
    public static Plan released(Planner planner, Plan plan) {
        return unpinned(planner, plan, plan.receivers());
    }

    /** The links that one plan uses and an earlier one does not. */
    public static List<Link> linksAdded(Plan before, Plan after) {
        return after.tree().links().stream().filter(link -> !before.tree().contains(link)).collect(Collectors.toList());
    }

    private static Route alternate(Network within, Plan plan, Port port, Link congested) {
        try {
            return new Rerouter(new Planner(within), plan, port, Set.of(congested), Pin.Owner.MONITOR)
                    .widening(PinSetup.APM).plan().routeTo(port).orElseThrow();
        } catch (Refusal refusal) {
            throw new Refusal("no other route to %s has capacity to spare", within.name(port));
        }
    }

    private static Plan unpinned(Planner planner, Plan plan, Collection<Receiver> receivers) {
        Plan result = plan;
        for (Receiver receiver : receivers) {
            if (isPinnedBy(Pin.Owner.MONITOR, receiver)) {
                result = planner.unpin(result, receiver.port());
            }
        }
        return result;
    }

    private static List<Receiver> behind(Plan plan, Link link) {
        Set<String> switches = new HashSet<>(plan.tree().subtree(link.to()));
        return plan.receivers().stream().filter(receiver -> switches.contains(receiver.switchId()))
                .collect(Collectors.toList());
    }

    private static boolean isPinnedBy(Pin.Owner owner, Receiver receiver) {
        return receiver.pinnedRoute().isPresent() && receiver.pin().orElseThrow().owner() == owner;
    }
}
