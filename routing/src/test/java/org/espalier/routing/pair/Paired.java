package org.espalier.routing.pair;

import java.util.function.BiFunction;
import org.espalier.routing.net.Network;
import org.espalier.routing.plan.FreeBandwidth;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;

/** Two channels that have a network to themselves, changed as the controller would change them. */
final class Paired {
    Network network;
    PairTerms terms = PairTerms.NONE;
    PlanPair plans;

    Paired(Network network) {
        this.network = network;
    }

    Pairing pairing() {
        return new Pairing(network, free(Copy.FIRST), free(Copy.SECOND), terms);
    }

    void pair(Plan first, Plan second) {
        plans = new PlanPair(first, second);
        plans = pairing().pair(plans);
    }

    void change(Copy copy, BiFunction<Planner, Plan, Plan> request) {
        plans = pairing().change(plans, copy, request.apply(new Planner(network, free(copy)), plans.plan(copy)));
    }

    void adapt(Network changed) {
        network = changed;
        plans = pairing().adapt(plans);
    }

    void separate() {
        plans = pairing().separate(plans);
    }

    FreeBandwidth free(Copy copy) {
        Plan other = plans.plan(copy.other());
        return link -> link.bandwidth() - (other.tree().contains(link) ? other.options().bandwidth() : 0);
    }
}
