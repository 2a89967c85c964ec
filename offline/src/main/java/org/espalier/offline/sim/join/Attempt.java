package org.espalier.offline.sim.join;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.espalier.routing.net.Route;
import org.espalier.routing.protocol.Unicast;
import org.espalier.routing.tree.Tree;

/** One off-tree member's join by one of SoMR's rivals: the steps that they share, and the messages so far. */
final class Attempt {
    final Group group;
    final Unicast unicast;
    final Tree tree;
    final String member;
    long messages;

    Attempt(Group group, Tree tree, String member) {
        this.group = group;
        this.unicast = group.unicast();
        this.tree = tree;
        this.member = member;
    }

    /** The whole route from the root that a branch would give, if that keeps the limits. */
    Optional<Route> feasible(Route branch) {
        return group.network().current(tree.branchOf(branch)).map(tree::merged)
                .filter(route -> route.meets(group.limits()));
    }

    /** Each bidder answers along its unicast route. The member then joins along the quickest that will do. */
    Optional<Route> takeBestBid(Collection<String> bidders) {
        List<Route> bids = bidders.stream().flatMap(id -> unicast.route(id, member).stream()).toList();
        messages += bids.stream().mapToInt(Route::hops).sum();
        Optional<Route> best =
                bids.stream().flatMap(bid -> feasible(bid).stream()).min(Comparator.comparingLong(Route::delay));
        best.ifPresent(route -> messages += tree.branchOf(route).hops());
        return best;
    }
}
