package org.espalier.routing.pair;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.plan.Receiver;
import org.espalier.routing.plan.Receiver.State;
import org.espalier.routing.tree.Tree;
import org.espalier.routing.tree.TreeDraft;

/**
 * What two trees have to do. It is read from two plans that are each right for their channel alone: those say who can
 * be served, which pins hold and which links may be used, and only their routes are open to change.
 */
final class PairProblem {
    private static final String REASON = "routed as one copy of a pair";

    final Network network;
    final PlanPair wanted;
    final PairLimits limits;
    final PairRoom room;
    /** Those of both copies at one switch, then those with two legs, then those of one copy. */
    final List<PairReceiver> receivers = new ArrayList<>();
    private final Map<Copy, Network> usable = new EnumMap<>(Copy.class);
    private final PlanPair now;
    private SplitGraph whole;
    private SplitGraph forEars;

    /** {@code now} has the trees that hold the bookings. */
    PairProblem(PlanPair now, PlanPair wanted, Map<Copy, Planner> planners, Predicate<Link> takesBoth,
                PairTerms terms) {
        this.now = now;
        this.wanted = wanted;
        network = planners.get(Copy.FIRST).network();
        planners.forEach((copy, planner) -> usable.put(copy, planner.roomFor(wanted.plan(copy))));
        limits = new PairLimits(wanted.plan(Copy.FIRST).options().limits(),
                wanted.plan(Copy.SECOND).options().limits(), terms.maxSkew());
        room = new PairRoom((copy, link) -> usable(copy) == network || usable(copy).has(link), takesBoth);
        listReceivers(terms);
    }

    private void listReceivers(PairTerms terms) {
        Map<Copy, Set<String>> fed = Map.of(Copy.FIRST, fedSwitches(Copy.FIRST), Copy.SECOND, fedSwitches(Copy.SECOND));
        fed.get(Copy.FIRST).stream().filter(fed.get(Copy.SECOND)::contains).map(PairReceiver::ofBoth)
                .forEach(receivers::add);
        terms.legs().stream().distinct().filter(legs -> !legs.wantsBothAtOneSwitch() && legs.copies().stream()
                .allMatch(copy -> fed.get(copy).contains(legs.switchFor(copy).orElseThrow()))).forEach(receivers::add);
        for (Copy copy : Copy.values()) {
            receivers.forEach(receiver -> receiver.switchFor(copy).ifPresent(fed.get(copy)::remove));
            fed.get(copy).forEach(id -> receivers.add(PairReceiver.ofOnly(copy, id)));
        }
    }

    private Set<String> fedSwitches(Copy copy) {
        return fed(copy).stream().map(Receiver::switchId).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** The receivers of one copy that get the stream. */
    List<Receiver> fed(Copy copy) {
        Plan plan = wanted.plan(copy);
        return plan.receivers().stream().filter(receiver -> isFed(plan, receiver)).collect(Collectors.toList());
    }

    private static boolean isFed(Plan plan, Receiver receiver) {
        return receiver.state() != State.UNREACHABLE && plan.tree().contains(receiver.switchId());
    }

    List<PairReceiver> receiversOfBoth() {
        return receivers.stream().filter(PairReceiver::wantsBoth).collect(Collectors.toList());
    }

    /** The ports that have a pin which holds, by name. */
    Set<String> pins() {
        Set<String> names = new LinkedHashSet<>();
        for (Copy copy : Copy.values()) {
            wanted.plan(copy).receivers().stream().filter(receiver -> receiver.pinnedRoute().isPresent())
                    .forEach(receiver -> names.add(network.name(receiver.port())));
        }
        return names;
    }

    String root(Copy copy) {
        return wanted.plan(copy).tree().root();
    }

    Network usable(Copy copy) {
        return usable.get(copy);
    }

    /** The links that either copy may use. */
    Network usable() {
        return usable(Copy.FIRST) == usable(Copy.SECOND) ? usable(Copy.FIRST)
                : network.retaining(link -> usable(Copy.FIRST).has(link) || usable(Copy.SECOND).has(link));
    }

    SplitGraph graph() {
        if (whole == null) {
            whole = graphOf(usable());
        }
        return whole;
    }

    /** An ear carries either copy either way. A link that only the other copy's booking fills may yet be its own. */
    SplitGraph graphForEars() {
        if (forEars == null) {
            Network known = now.basis().map(basis -> basis.graph.network).orElse(null);
            forEars = graphOf(usable(Copy.FIRST) == known && usable(Copy.SECOND) == known ? known
                    : PairPlanner.bothWays(network, link -> mayCarry(Copy.FIRST, link) && mayCarry(Copy.SECOND, link)));
        }
        return forEars;
    }

    private boolean mayCarry(Copy copy, Link link) {
        return usable(copy).has(link) || usable(copy.other()).has(link) && now.plan(copy.other()).tree().contains(link);
    }

    private SplitGraph graphOf(Network part) {
        return now.basis().map(basis -> basis.graph).filter(graph -> graph.network == part
                || graph.network.isSameAs(part)).orElseGet(() -> new SplitGraph(part));
    }

    /** The wanted plan with another tree, which reaches all that are fed. It is the present one if nothing differs. */
    Plan planWith(Copy copy, Tree routes) {
        Plan plan = wanted.plan(copy);
        if (!network.has(root(copy)) || plan == now.plan(copy) && isAlike(plan.tree(), routes)) {
            return plan == now.plan(copy) || isAlike(now.plan(copy), plan) ? now.plan(copy) : plan;
        }
        TreeDraft tree = new TreeDraft(routes);
        tree.switches().forEach(id -> tree.addReceivers(id, -tree.receiversAt(id)));
        fed(copy).forEach(receiver -> tree.addReceivers(receiver.switchId(), 1));
        tree.prune();
        List<Receiver> placed = new ArrayList<>();
        for (Receiver receiver : plan.receivers()) {
            if (!isFed(plan, receiver) && tree.contains(receiver.switchId())) {
                tree.addReceivers(receiver.switchId(), 1);
            }
            placed.add(receiver.pinnedRoute().isPresent() || !tree.contains(receiver.switchId()) ? receiver
                    : placed(receiver, copy, tree));
        }
        Plan result = new Plan(plan.options(), tree, placed);
        return isAlike(now.plan(copy), result) ? now.plan(copy) : result;
    }

    private Receiver placed(Receiver receiver, Copy copy, Tree tree) {
        return wanted.plan(copy).options().limits().isNone() ? receiver.placed(State.SERVED, REASON)
                : limits.breach(copy, tree.routeTo(receiver.switchId())).map(breach -> receiver.placed(State.DEGRADED,
                        receiver.state() == State.DEGRADED ? receiver.reason() : breach))
                        .orElse(receiver.placed(State.SERVED, REASON));
    }

    /** Why a served receiver is where it is makes no difference. */
    private static boolean isAlike(Plan one, Plan other) {
        return one.receivers().size() == other.receivers().size() && one.options().equals(other.options())
                && one.receivers().stream().allMatch(receiver -> other.receiver(receiver.port())
                        .filter(same -> same.state() == receiver.state() && same.pin().equals(receiver.pin())
                                && (same.state() == State.SERVED || same.reason().equals(receiver.reason())))
                        .isPresent())
                && isAlike(one.tree(), other.tree());
    }

    private static boolean isAlike(Tree one, Tree other) {
        List<Link> links = one.links();
        return one.root().equals(other.root()) && links.equals(other.links())
                && links.stream().allMatch(link -> link.hasQualitiesOf(other.uplink(link.to()).orElseThrow()));
    }
}
