package org.espalier.routing.pair;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.net.ShortestPaths;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.tree.Tree;
import org.espalier.routing.tree.TreeDraft;

/** Two trees and the receivers that they serve. Immutable. */
public final class PairPlan {
    private final PairLimits limits;
    private final Tree first;
    private final Tree second;
    private final List<PairReceiver> receivers;
    /** Null for trees that were not laid along any. */
    private final Ears ears;

    /** With no receivers yet. The two sources may be one switch. */
    public PairPlan(String source, String secondSource, PairLimits limits) {
        this(limits, new Tree(source), new Tree(secondSource), List.of(), new Ears(source, secondSource));
    }

    private PairPlan(PairLimits limits, Tree first, Tree second, List<PairReceiver> receivers, Ears ears) {
        this.limits = limits;
        this.first = first;
        this.second = second;
        this.receivers = receivers;
        this.ears = ears;
    }

    /** Trees of any origin, for searches that must agree with them. It sees what is added to them later. */
    static PairPlan withoutEars(Tree first, Tree second, PairLimits limits) {
        return new PairPlan(limits, first, second, List.of(), null);
    }

    public Tree tree(Copy copy) {
        return copy == Copy.FIRST ? first : second;
    }

    public List<PairReceiver> receivers() {
        return Collections.unmodifiableList(receivers);
    }

    /** The route of a receiver that has joined; empty if it does not want that copy. */
    public Optional<Route> route(PairReceiver receiver, Copy copy) {
        return receiver.switchFor(copy).map(tree(copy)::routeTo);
    }

    RoutePair routes(PairReceiver receiver) {
        return new RoutePair(route(receiver, Copy.FIRST).orElseThrow(), route(receiver, Copy.SECOND).orElseThrow());
    }

    PairLimits limits() {
        return limits;
    }

    PairPlan under(PairLimits others) {
        return new PairPlan(others, first, second, receivers, ears);
    }

    boolean hasEars() {
        return ears != null;
    }

    Ears ears() {
        return ears;
    }

    /** The quickest route for one copy alone that agrees with its tree, and has room. */
    Optional<Route> quickest(Network network, Copy copy, String switchId, PairRoom room) {
        Tree tree = tree(copy);
        return ShortestPaths.into(network, switchId, Metric.DELAY,
                link -> tree.agreesWith(link) && room.takes(copy, link, tree(copy.other()).contains(link)))
                .route(tree.root());
    }

    /** The receivers whose routes enter a switch of these routes by another link. */
    List<PairReceiver> inTheWayOf(RoutePair routes) {
        List<PairReceiver> found = new ArrayList<>();
        for (Copy copy : Copy.values()) {
            routes.get(copy).links().stream().filter(link -> !tree(copy).agreesWith(link)).forEach(link -> receivers
                    .stream().filter(each -> !each.wantsBothAtOneSwitch()
                            && route(each, copy).filter(route -> route.switches().contains(link.to())).isPresent())
                    .forEach(found::add));
        }
        return found.stream().distinct().collect(Collectors.toList());
    }

    /** The routes must agree with the trees. */
    PairPlan with(PairReceiver receiver, Map<Copy, Route> routes, Ears grown) {
        List<PairReceiver> more = new ArrayList<>(receivers);
        more.add(receiver);
        Map<Copy, TreeDraft> drafts = drafts();
        routes.forEach((copy, route) -> drafts.get(copy).addReceiver(route));
        return new PairPlan(limits, drafts.get(Copy.FIRST), drafts.get(Copy.SECOND), more, grown);
    }

    PairPlan without(List<PairReceiver> leaving) {
        if (leaving.isEmpty()) {
            return this;
        }
        List<PairReceiver> rest = new ArrayList<>(receivers);
        rest.removeAll(leaving);
        Map<Copy, TreeDraft> drafts = drafts();
        drafts.forEach((copy, draft) -> {
            leaving.forEach(receiver -> receiver.switchFor(copy).ifPresent(id -> draft.addReceivers(id, -1)));
            draft.prune();
        });
        return new PairPlan(limits, drafts.get(Copy.FIRST), drafts.get(Copy.SECOND), rest, ears);
    }

    private Map<Copy, TreeDraft> drafts() {
        return Map.of(Copy.FIRST, new TreeDraft(first), Copy.SECOND, new TreeDraft(second));
    }
}
