package org.espalier.app.engine;

import java.util.IdentityHashMap;
import java.util.Map;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.net.Route;
import org.espalier.routing.pair.Copy;
import org.espalier.routing.pair.Pairing;
import org.espalier.routing.pair.PlanPair;
import org.espalier.routing.plan.FreeBandwidth;
import org.espalier.routing.plan.Pin;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.PinSetup;

/**
 * The planner for one channel of a pair. Each plan that it gives is apart from the other channel's, which may have had
 * to move for that, and it refuses what the pair does not allow. So no request needs to know of pairs.
 */
final class CopyPlanner extends Planner {
    private final Pairing pairing;
    private final Copy copy;
    private final Map<Plan, PlanPair> outcomes = new IdentityHashMap<>();

    CopyPlanner(Network network, FreeBandwidth room, Pairing pairing, Copy copy, PlanPair start) {
        super(network, room);
        this.pairing = pairing;
        this.copy = copy;
        outcomes.put(start.plan(copy), start);
    }

    /** Both plans, given the first that this planner had or one that it has made. */
    PlanPair with(Plan plan) {
        return outcomes.get(plan);
    }

    @Override
    public Plan join(Plan plan, Port port) {
        return apart(plan, super.join(plan, port));
    }

    @Override
    public Plan leave(Plan plan, Port port) {
        return apart(plan, super.leave(plan, port));
    }

    @Override
    public Plan withOptions(Plan plan, ChannelOptions options) {
        return apart(plan, super.withOptions(plan, options));
    }

    @Override
    public Plan withRoot(Plan plan, String root) {
        return apart(plan, super.withRoot(plan, root));
    }

    @Override
    public Plan pin(Plan plan, Port port, Route route, PinSetup setup, Pin.Owner owner) {
        return apart(plan, super.pin(plan, port, route, setup, owner));
    }

    @Override
    public Plan unpin(Plan plan, Port port) {
        return apart(plan, super.unpin(plan, port));
    }

    /** A pair is reshaped as a whole. */
    @Override
    public Plan reshape(Plan plan) {
        return plan;
    }

    private Plan apart(Plan before, Plan asked) {
        PlanPair plans = pairing.change(with(before), copy, asked);
        outcomes.put(plans.plan(copy), plans);
        return plans.plan(copy);
    }
}
