package org.espalier.offline.sim.join;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Route;

/**
 * QMRP-2, with a delay test in place of its bandwidth test. A request follows the unicast route towards the root.
 * Where it is turned back, the router detours it to all its other neighbours; two routers on one path may do so.
 */
final class Qmrp {
    private static final int DETOURS = 2;

    private final Attempt attempt;
    /** The search tree: QMRP's state for each join. */
    private final Set<String> visited = new HashSet<>();

    Qmrp(Attempt attempt) {
        this.attempt = attempt;
    }

    Optional<Route> join() {
        return request(Route.at(attempt.member), DETOURS);
    }

    /** The request has come to the start of {@code branch}. */
    private Optional<Route> request(Route branch, int detoursLeft) {
        String at = branch.start();
        if (attempt.tree.contains(at)) {
            return attempt.feasible(branch);
        } else if (!visited.add(at)) {
            return Optional.empty();
        }
        Optional<Link> unicast = attempt.unicast.reversePath(attempt.tree.root(), at)
                .map(route -> route.links().get(route.hops() - 1));
        Optional<Route> found = unicast.flatMap(link -> forward(link, branch, detoursLeft));
        if (found.isPresent() || detoursLeft == 0 || unicast.isEmpty()) {
            return found;
        }
        List<Route> answers = new ArrayList<>();
        for (Link link : attempt.unicast.network().linksInto(at)) {
            if (!link.equals(unicast.get()) && !branch.switches().contains(link.from())) {
                forward(link, branch, detoursLeft - 1).ifPresent(answers::add);
            }
        }
        return answers.stream().min(Comparator.comparingLong(Route::delay));
    }

    /** Costs the request and its ACK or NACK. */
    private Optional<Route> forward(Link link, Route branch, int detoursLeft) {
        attempt.messages += 2;
        return attempt.group.network().current(Route.at(link.from()).then(link).then(branch))
                .filter(longer -> longer.meets(attempt.group.limits())).flatMap(longer -> request(longer, detoursLeft));
    }
}
