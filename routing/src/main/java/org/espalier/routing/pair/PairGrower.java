package org.espalier.routing.pair;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.espalier.routing.net.Route;
import org.espalier.routing.plan.Receiver;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.tree.Tree;
import org.espalier.routing.tree.TreeDraft;

/**
 * Completes two trees round routes that are given: pins first, then the routes that may stay, and then each remaining
 * receiver as far from the other copy as the trees allow. It lays no ears, so it promises nothing; but it can start
 * from any trees, and moves no route that works.
 */
final class PairGrower {
    private final PairProblem problem;
    private final Map<Copy, TreeDraft> trees = new EnumMap<>(Copy.class);
    /** A view of the trees as they grow. */
    private final PairPlan growing;

    /** A copy with no tree in {@code kept} starts from its pins alone. */
    PairGrower(PairProblem problem, Map<Copy, Tree> kept) {
        this.problem = problem;
        for (Copy copy : Copy.values()) {
            TreeDraft tree = new TreeDraft(problem.root(copy));
            trees.put(copy, tree);
            List<Receiver> fed = problem.fed(copy);
            fed.stream().filter(receiver -> receiver.pinnedRoute().isPresent())
                    .forEach(receiver -> keep(copy, receiver, problem.wanted.plan(copy).tree()));
            Optional.ofNullable(kept.get(copy)).filter(old -> old.root().equals(tree.root())).ifPresent(old -> fed
                    .stream().filter(receiver -> old.contains(receiver.switchId()))
                    .forEach(receiver -> keep(copy, receiver, old)));
        }
        growing = PairPlan.withoutEars(trees.get(Copy.FIRST), trees.get(Copy.SECOND), problem.limits);
    }

    /** Follows the old route upstream until it meets the new tree, which a pin may have led another way. */
    private void keep(Copy copy, Receiver receiver, Tree old) {
        TreeDraft tree = trees.get(copy);
        problem.usable(copy).current(tree.branchOf(old.routeTo(receiver.switchId()))).map(tree::merged)
                .filter(route -> receiver.state() != Receiver.State.SERVED
                        || problem.limits.breach(copy, route).isEmpty()).ifPresent(tree::graft);
    }

    /** The plan of each of these copies gets a whole tree. That of any other is left as it is. */
    PlanPair complete(Set<Copy> copies) {
        List<PairReceiver> missing = problem.receivers.stream().filter(receiver -> receiver.copies().stream()
                        .anyMatch(copy -> copies.contains(copy) && !reaches(copy, receiver)))
                .sorted(JoinBatch.nearestFirst((receiver, copy) -> distance(copy, receiver)))
                .collect(Collectors.toList());
        for (PairReceiver receiver : missing) {
            if (receiver.wantsBoth() && receiver.copies().stream()
                    .allMatch(copy -> copies.contains(copy) || reaches(copy, receiver))) {
                PairSearch search = new PairSearch(problem.graph(), growing, receiver, problem.room);
                search.best().filter(routes -> search.overbooked(routes).isEmpty())
                        .ifPresent(routes -> copies.forEach(copy -> trees.get(copy).graft(routes.get(copy))));
            }
            receiver.copies().stream().filter(copy -> copies.contains(copy) && !reaches(copy, receiver))
                    .forEach(copy -> trees.get(copy).graft(alone(copy, receiver.switchFor(copy).orElseThrow())));
        }
        PlanPair result = problem.wanted;
        for (Copy copy : copies) {
            result = result.with(copy, problem.planWith(copy, trees.get(copy)));
        }
        return result;
    }

    /** Its route in the wanted plan shows that there is one, though the other copy may have taken its room. */
    private Route alone(Copy copy, String switchId) {
        return growing.quickest(problem.usable(copy), copy, switchId, problem.room)
                .orElseGet(() -> problem.wanted.plan(copy).tree().routeTo(switchId));
    }

    private boolean reaches(Copy copy, PairReceiver receiver) {
        String switchId = receiver.switchFor(copy).orElseThrow();
        return trees.get(copy).contains(switchId) && problem.network.has(switchId);
    }

    private long distance(Copy copy, PairReceiver receiver) {
        return problem.usable(copy).pathsFrom(problem.root(copy), Metric.DELAY)
                .cost(receiver.switchFor(copy).orElseThrow());
    }
}
