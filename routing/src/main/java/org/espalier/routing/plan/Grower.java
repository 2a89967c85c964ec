package org.espalier.routing.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.plan.Receiver.State;
import org.espalier.routing.policy.Limits;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.strategy.Branch;
import org.espalier.routing.strategy.Strategy;
import org.espalier.routing.tree.Tree;
import org.espalier.routing.tree.TreeDraft;

/** Puts a draft's receivers on its tree: pins first, then the routes that may stay, then the strategy's choices. */
final class Grower {
    private static final String FOLLOWS = "follows the branch that it meets on its way upstream";

    private final Network network;
    private final Network roomy;
    private final Draft draft;
    private final Limits limits;
    private final Strategy strategy;
    private final Admission admission;

    Grower(Network network, FreeBandwidth room, Draft draft) {
        double bandwidth = draft.options.bandwidth();
        this.network = network;
        this.roomy = bandwidth == 0 ? network : network.retaining(link -> room.fits(link, bandwidth));
        this.draft = draft;
        this.limits = draft.options.limits();
        this.strategy = Strategies.of(draft.options);
        this.admission = new Admission(network, roomy, room, draft.options);
    }

    /** The part of the network that has room for the channel, and is not drained. */
    private Network open() {
        return roomy.withoutDrained(draft.tree.root());
    }

    private boolean isAcceptable(Route route) {
        return route.meets(limits) && isOpen(route);
    }

    private boolean isOpen(Route route) {
        return network.drained().isEmpty() || route.allLinks(open()::has);
    }

    /** Whether every way to it that has room is drained. */
    private boolean isBehindDrain(Receiver receiver) {
        return !network.drained().isEmpty()
                && open().pathsFrom(draft.tree.root(), Metric.HOPS).route(receiver.switchId()).isEmpty();
    }

    /** Adds a receiver that is not on the tree, or records why it cannot be served. */
    void place(Receiver receiver) {
        if (placeBy(strategy, receiver)) {
            return;
        }
        Optional<String> refusal = strategy.refusal();
        if (refusal.isPresent() && !isBehindDrain(receiver)
                && admission.routeWithinLimits(draft.tree, draft.pinnedTree(), receiver.switchId()).isPresent()) {
            draft.put(receiver.placed(State.DEGRADED, refusal.get()));
            return;
        }
        placeAnyhow(receiver);
        noticeMended();
    }

    /** Lays a newly pinned route over the tree, which takes along all that hangs below it. Checks no limit. */
    void divert(Receiver receiver) {
        Route route = receiver.pinnedRoute().orElseThrow();
        Set<String> moved = new HashSet<>();
        for (Link link : route.links()) {
            if (!draft.tree.agreesWith(link) && !moved.contains(link.to())) {
                moved.addAll(draft.tree.subtree(link.to()));
            }
        }
        if (draft.tree.contains(receiver.switchId())) {
            draft.tree.addReceivers(receiver.switchId(), -1);
        }
        draft.tree.impose(route);
        draft.receivers.replaceAll((port, other) ->
                moved.contains(port.switchId()) ? other.placed(State.SERVED, FOLLOWS) : other);
        holdPin(receiver);
        draft.tree.prune();
    }

    /** Builds the tree again from {@code root}. An unpinned receiver that {@code stays} keeps a route that works. */
    void regrow(String root, Predicate<Receiver> stays) {
        Tree old = draft.tree;
        draft.tree = new TreeDraft(root);
        List<Receiver> loose = new ArrayList<>();
        for (Receiver receiver : List.copyOf(draft.receivers.values())) {
            if (!holdPin(receiver)) {
                loose.add(draft.receivers.get(receiver.port()));
            }
        }
        Optional<Strategy> repair = strategy.repair(old);
        List<Receiver> dark = new ArrayList<>();
        List<Receiver> others = new ArrayList<>();
        for (Receiver receiver : loose) {
            if (!old.root().equals(root) || !old.contains(receiver.switchId()) || !stays.test(receiver)) {
                others.add(receiver);
            } else if (!keepRoute(receiver, old.routeTo(receiver.switchId()))) {
                boolean detours = repair.isPresent() && !network.has(old.routeTo(receiver.switchId()));
                (detours ? dark : others).add(receiver);
            }
        }
        repair.ifPresent(detour -> others.addAll(repairLocally(detour, old, dark)));
        others.sort(Comparator.comparing(this::isBehindDrain));
        for (Receiver receiver : others) {
            if (!placeBy(strategy, receiver)) {
                placeAnyhow(receiver);
            }
        }
        noticeMended();
    }

    private boolean holdPin(Receiver receiver) {
        Optional<Route> pinned = receiver.pinnedRoute();
        if (pinned.isEmpty()) {
            return false;
        }
        Pin pin = receiver.pin().orElseThrow();
        Optional<Route> route = roomy.current(pinned.get()).filter(each -> each.start().equals(draft.tree.root())
                && (pin.owner() == Pin.Owner.OPERATOR || isOpen(each)));
        if (route.isEmpty()) {
            draft.put(pin.owner() == Pin.Owner.MONITOR ? receiver.unpinned()
                    : receiver.with(pin.failed(whatBroke(pinned.get()))));
            return false;
        }
        draft.tree.addReceiver(route.get());
        String reason = pin.owner() == Pin.Owner.MONITOR ? "steered round congestion" : "pinned";
        draft.put(route.get().meets(limits) ? receiver.placed(State.SERVED, reason)
                : receiver.placed(State.DEGRADED, admission.shortfall(draft.tree, receiver.switchId())));
        return true;
    }

    private String whatBroke(Route route) {
        for (String id : route.switches()) {
            if (!network.has(id)) {
                return "switch " + network.name(id) + " failed";
            }
        }
        for (Link link : route.links()) {
            if (!roomy.has(link)) {
                return "link " + network.name(link) + (network.has(link) ? " has no room" : " failed");
            }
        }
        return "the source moved";
    }

    /** Follows the old route upstream until it meets the new tree, which a new pin may have led another way. */
    private boolean keepRoute(Receiver receiver, Route old) {
        Optional<Route> route = roomy.current(draft.tree.branchOf(old)).map(draft.tree::merged)
                .filter(this::isAcceptable);
        route.ifPresent(kept -> {
            draft.tree.addReceiver(kept);
            if (!kept.equals(old)) {
                draft.put(receiver.placed(State.SERVED, FOLLOWS));
            } else if (receiver.state() != State.SERVED) {
                draft.put(receiver.placed(State.SERVED, "within the limits again"));
            }
        });
        return route.isPresent();
    }

    /** Repairs those nearest the live tree first. Returns the receivers that no detour serves. */
    private List<Receiver> repairLocally(Strategy detour, Tree old, List<Receiver> dark) {
        if (dark.isEmpty()) {
            return dark;
        }
        // Switches above the failure still have the stream, even if nobody below them is left.
        for (Link link : old.links()) {
            if (draft.tree.contains(link.from()) && old.routeTo(link.to()).allLinks(open()::has)) {
                draft.tree.graft(roomy.current(new Route(link.from(), List.of(link))).orElseThrow());
            }
        }
        Map<Receiver, Long> distances = new HashMap<>();
        dark.forEach(receiver -> distances.put(receiver, detour.join(open(), draft.tree, receiver.switchId())
                .map(branch -> branch.route().delay()).orElse(Long.MAX_VALUE)));
        dark.sort(Comparator.comparing(distances::get));
        List<Receiver> unserved = new ArrayList<>();
        for (Receiver receiver : dark) {
            if (placeBy(detour, receiver)) {
                draft.put(draft.receivers.get(receiver.port()).recoveredOver(distances.get(receiver)));
            } else {
                unserved.add(receiver);
            }
        }
        draft.tree.prune();
        return unserved;
    }

    /** Takes a strategy's branch, if it finds one within the limits. */
    private boolean placeBy(Strategy chooser, Receiver receiver) {
        Optional<Branch> branch = !network.has(receiver.switchId()) ? Optional.empty()
                : chooser.join(open(), draft.tree, receiver.switchId())
                        .filter(each -> limits.isNone() && network.drained().isEmpty()
                                || isAcceptable(draft.tree.merged(each.route())));
        branch.ifPresent(chosen -> {
            draft.tree.addReceiver(chosen.route());
            draft.put(receiver.placed(State.SERVED, chosen.reason()));
        });
        return branch.isPresent();
    }

    private void placeAnyhow(Receiver receiver) {
        String switchId = receiver.switchId();
        String root = draft.tree.root();
        if (network.pathsFrom(root, Metric.DELAY).cost(switchId) == Long.MAX_VALUE) {
            String down = network.has(root) ? switchId : root;
            draft.put(receiver.placed(State.UNREACHABLE, network.has(down) ? "no path from " + network.name(root)
                    : "switch " + network.name(down) + " is down"));
            if (draft.tree.contains(switchId)) {
                draft.tree.addReceivers(switchId, 1);
            }
            return;
        }
        Tree pinned = draft.pinnedTree();
        Optional<Route> route = admission.routeWithinLimits(draft.tree, pinned, switchId);
        if (route.isPresent()) {
            boolean movesOthers = !route.get().allLinks(draft.tree::agreesWith);
            draft.tree.impose(route.get());
            draft.tree.addReceivers(switchId, 1);
            draft.tree.prune();
            draft.put(receiver.placed(State.SERVED, !isOpen(route.get()) ? "it has no way that is not drained"
                    : movesOthers ? "the tree was reshaped to keep it within the limits"
                    : limits.isNone() ? "routed round what is drained" : "routed to meet the limits"));
        } else {
            draft.put(receiver.placed(State.DEGRADED, admission.shortfall(pinned, switchId)));
            admission.bestEffort(draft.tree, switchId).ifPresent(draft.tree::addReceiver);
        }
    }

    /** Reshaping for one receiver can bring a degraded one within the limits too. */
    private void noticeMended() {
        if (limits.isNone()) {
            return;
        }
        draft.receivers.replaceAll((port, receiver) -> receiver.state() == State.DEGRADED
                && draft.tree.contains(port.switchId()) && draft.tree.routeTo(port.switchId()).meets(limits)
                ? receiver.placed(State.SERVED, "within the limits again") : receiver);
    }
}
