package org.espalier.offline.sim.join;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Route;
import org.espalier.routing.tree.Tree;
import org.espalier.routing.tree.TreeDraft;

/**
 * The protocols that Chen and Shavitt set SoMR against, as their section 2 and Zappala's section II describe them.
 * They run one join at a time, and count every hop of every message.
 */
public enum Rival implements JoinProtocol {
    /** The unicast route as far as the tree, and the answer back. */
    SINGLE_PATH {
        @Override
        Optional<Route> join(Attempt attempt) {
            Optional<Route> branch =
                    attempt.unicast.reversePath(attempt.tree.root(), attempt.member).map(attempt.tree::branchOf);
            attempt.messages += 2 * branch.map(Route::hops).orElse(0);
            return branch.flatMap(attempt::feasible);
        }
    },

    /** Ever wider broadcasts, until one finds the tree. */
    SPANNING_JOINS {
        @Override
        Optional<Route> join(Attempt attempt) {
            Flood flood = new Flood(attempt);
            for (boolean more = true; more && flood.onTree().isEmpty(); attempt.messages += flood.messages()) {
                more = flood.widen();
            }
            return attempt.takeBestBid(flood.onTree());
        }
    },

    /** A two-hop broadcast; failing that, the root has the on-tree routers bid that are locally nearest the member. */
    QOSMIC {
        @Override
        Optional<Route> join(Attempt attempt) {
            Flood flood = new Flood(attempt);
            flood.widen();
            flood.widen();
            attempt.messages += flood.messages();
            return attempt.takeBestBid(flood.onTree()).or(() -> treeSearch(attempt));
        }

        private Optional<Route> treeSearch(Attempt attempt) {
            return attempt.unicast.reversePath(attempt.tree.root(), attempt.member).flatMap(toManager -> {
                List<String> onTree = attempt.tree.switches();
                attempt.messages += toManager.hops() + onTree.size() - 1;
                return attempt.takeBestBid(onTree.stream().filter(id -> {
                    long distance = attempt.unicast.hops(id, attempt.member);
                    return neighbours(attempt.tree, id)
                            .allMatch(next -> attempt.unicast.hops(next, attempt.member) >= distance);
                }).toList());
            });
        }

        private Stream<String> neighbours(Tree tree, String id) {
            return Stream.concat(tree.uplink(id).map(Link::from).stream(), tree.downlinks(id).stream().map(Link::to));
        }
    },

    QMRP {
        @Override
        Optional<Route> join(Attempt attempt) {
            return new Qmrp(attempt).join();
        }
    };

    /** The member's route from the root, if it gets one. */
    abstract Optional<Route> join(Attempt attempt);

    @Override
    public Joins run(Group group, List<String> members) {
        TreeDraft tree = new TreeDraft(group.root());
        int admitted = 0;
        long messages = 0;
        for (String member : members) {
            Attempt attempt = new Attempt(group, tree, member);
            Optional<Route> route = tree.contains(member) ? Optional.of(tree.routeTo(member)) : join(attempt);
            route.ifPresent(tree::addReceiver);
            admitted += route.isPresent() ? 1 : 0;
            messages += attempt.messages;
        }
        return new Joins(admitted, messages);
    }
}
