package org.espalier.app.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.routing.layout.Layout;
import org.espalier.routing.layout.Layouts;
import org.espalier.routing.layout.Sender;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Pin;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.plan.Receiver;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.Refusal;

/** All that was asked of a channel, and the plan that answers it. Immutable. */
public final class Channel {
    /** Keeps a record within what ONOS's storage takes as one value. */
    private static final int MOST_RECEIVERS = 2000;

    private final ChannelId id;
    private final boolean discovered;
    private final Origin origin;
    private final Map<Port, Interest> interests;
    private final Plan plan;

    /** {@code interests} has the plan's receivers as its keys. */
    public Channel(ChannelId id, boolean discovered, Origin origin, Map<Port, Interest> interests, Plan plan) {
        this.id = id;
        this.discovered = discovered;
        this.origin = origin;
        this.interests = Map.copyOf(interests);
        this.plan = plan;
    }

    public ChannelId id() {
        return id;
    }

    /** Whether its traffic made the channel, rather than a request. */
    public boolean discovered() {
        return discovered;
    }

    /** Whether it was discovered, and holds no receiver, pin or standby that a request has added. */
    public boolean isDisposable() {
        return discovered && origin.standby().isEmpty() && interests.values().stream().noneMatch(Interest::byCommand)
                && plan.receivers().stream().flatMap(receiver -> receiver.pin().stream())
                .noneMatch(pin -> pin.owner() == Pin.Owner.OPERATOR);
    }

    public Origin origin() {
        return origin;
    }

    public Map<Port, Interest> interests() {
        return interests;
    }

    public Interest interest(Port port) {
        return interests.getOrDefault(port, Interest.NONE);
    }

    public Plan plan() {
        return plan;
    }

    public ChannelOptions options() {
        return plan.options();
    }

    /** With another plan for the same receivers. */
    public Channel with(Plan next) {
        return next == plan ? this : new Channel(id, discovered, origin, interests, next);
    }

    /** With another standby or, given null, with none. */
    public Channel with(Standby standby) {
        return new Channel(id, discovered, origin.with(standby), interests, plan);
    }

    /**
     * With its packets entering elsewhere. The tree of one source grows again if that is on another switch. A standby
     * stays, unless the source has moved to its port.
     */
    public Channel from(Origin next, Planner planner) {
        Standby standby = origin.standby().filter(kept -> next.ingress().filter(kept::sharesPortWith).isEmpty())
                .orElse(null);
        return new Channel(id, discovered, next.with(standby), interests, next.ingress().map(Port::switchId)
                .filter(root -> !root.equals(plan.tree().root())).map(root -> planner.withRoot(plan, root))
                .orElse(plan));
    }

    /** With a port's interest changed: the port joins with its first reason, and leaves with its last. */
    public Channel with(Port port, Interest interest, Planner planner) {
        if (interest.isNone() && !interests.containsKey(port)) {
            return this;
        }
        Map<Port, Interest> changed = new HashMap<>(interests);
        changed.compute(port, (key, old) -> interest.isNone() ? null : interest);
        if (changed.size() > MOST_RECEIVERS) {
            throw new Refusal("channel %s has %d receivers, which is the limit", id, MOST_RECEIVERS);
        }
        if (!interests.containsKey(port)) {
            planner.network().obstacle(plan.tree().root(), port.switchId()).ifPresent(obstacle -> {
                throw new Refusal("%s cannot join: %s", planner.network().name(port), obstacle);
            });
        }
        return new Channel(id, discovered, origin, changed,
                interest.isNone() ? planner.leave(plan, port) : planner.join(plan, port));
    }

    /** The plan that the stream follows now. The primary's pins stay through a standby's turn, but do not bind it. */
    public Plan serving(Planner planner) {
        if (!origin.isOnStandby()) {
            return plan;
        }
        Plan standby = standbyPlan(planner);
        return new Plan(options(), standby.tree(), standby.receivers().stream().map(each ->
                each.with(plan.receiver(each.port()).flatMap(Receiver::pin).orElse(null)))
                .collect(Collectors.toList()));
    }

    /** The plan, for a change to a route of the stream's. */
    public Plan planToPin() {
        if (origin.isOnStandby()) {
            throw new Refusal("the standby is in use, and pins bind only the primary's tree");
        }
        return plan;
    }

    /** For a channel with a standby: the same receivers and options, from there. */
    public Plan standbyPlan(Planner planner) {
        String root = origin.standby().orElseThrow().port().switchId();
        return root.equals(plan.tree().root()) ? plan : planner.withRoot(plan, root);
    }

    /** What the channel needs of the switches, before protection. */
    public Layout layout(Planner planner) {
        if (origin.standby().isPresent()) {
            return Layouts.withStandby(planner, plan, origin.ingress().orElseThrow(), standbyPlan(planner),
                    origin.standby().get().port(), origin.isOnStandby());
        }
        List<Sender> senders = new ArrayList<>();
        origin.ingress().ifPresent(ingress -> senders.add(Sender.at(ingress)));
        new TreeMap<>(origin.senders()).forEach((address, port) -> {
            Set<Port> filteredBy = interests.keySet().stream().filter(each -> !interest(each).wants(address))
                    .collect(Collectors.toSet());
            senders.add(Layouts.feeding(planner, plan, address.toString(), port, filteredBy));
        });
        return Layouts.of(planner, plan, senders);
    }
}
