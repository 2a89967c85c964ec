package org.espalier.routing.layout;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.routing.forwarding.Action;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.forwarding.Priorities;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;

/**
 * The stages that take a channel from one installation to the next without losing or repeating a packet. Each stage is
 * confirmed before the next begins; within a stage, order does not matter.
 *
 * <ol>
 * <li>Add {@link #prepared()}: flows that no packet depends on yet.
 * <li>Add {@link #activating()}: flows that override those in use. Up to here, removing what was added undoes it all.
 * <li>Remove {@link #overridden()}.
 * <li>Wait until the last packet that took the old way has arrived, and remove {@link #draining()}.
 * </ol>
 *
 * <p>Joins, leaves and repairs of what is dark anyway edit the current epoch. So does a move that alters flows in one
 * switch only, and otherwise just adds and removes some: each packet passes that switch once, and takes all of the old
 * way or all of the new. Any other change builds the next epoch beside the old one, with the ingress as that switch.
 *
 * <p>An edit leaves alone a switch that is out of touch, if all that it would do there is take outputs to links away:
 * the switches beyond no longer have flows for those copies. The next epoch puts that right.
 */
public final class Update {
    private static final BiPredicate<Flow, Flow> NONE_STAYS = (current, next) -> false;

    private final List<Flow> prepared = new ArrayList<>();
    private final List<Flow> activating = new ArrayList<>();
    private final List<Flow> overridden = new ArrayList<>();
    private final List<Flow> draining = new ArrayList<>();
    /** The overridden ends of bypasses whose successors lie beneath them, in the second table. */
    private final Set<Flow> covering = new HashSet<>();
    private final Layout before;
    private Installation result;

    private Update(Layout before) {
        this.before = before;
    }

    /** {@code mayStay} tells whether a flow in use may stand in for its successor. */
    private Update(Installation before, Layout layout, long epoch, long revision, Set<String> dark, boolean drains,
                   BiPredicate<Flow, Flow> mayStay) {
        this(before.layout());
        Map<Match, Flow> old = new LinkedHashMap<>();
        before.flows().forEach(flow -> old.put(flow.match(), flow));
        Set<Match> matchedBefore = Set.copyOf(old.keySet());
        List<Flow> flows = new ArrayList<>();
        Set<String> stale = new HashSet<>();
        for (Map.Entry<Match, List<Action>> entry : FlowCompiler.compile(layout, epoch).entrySet()) {
            Match match = entry.getKey();
            Flow current = old.get(match);
            Flow flow = new Flow(match, Priorities.of(match, revision), entry.getValue());
            boolean same = current != null && current.actions().equals(flow.actions()) && epoch == before.epoch();
            if (same || current != null && mayStay.test(current, flow)) {
                flows.add(old.remove(match));
                if (!same) {
                    stale.add(match.switchId());
                }
            } else {
                flows.add(flow);
                boolean isInUse = current != null || epoch == before.epoch()
                        && before.layout().beneath(match).filter(matchedBefore::contains).isPresent();
                boolean takesOver = match.isIngress() || isInUse && !dark.contains(match.switchId());
                (takesOver ? activating : prepared).add(flow);
            }
        }
        retire(old.values(), layout, epoch == before.epoch(), drains);
        result = new Installation(layout, epoch, revision, flows, Set.copyOf(stale));
        shutOldWays(dark, revision);
        shutOutLostSource(revision);
    }

    private void retire(Collection<Flow> flows, Layout layout, boolean isEdit, boolean drains) {
        Set<Match> replaced = activating.stream().map(Flow::match).collect(Collectors.toSet());
        for (Flow flow : flows) {
            Match match = flow.match();
            if (isEdit && layout.beneath(match).filter(replaced::contains).isPresent()) {
                covering.add(flow);
            }
            boolean goesAtOnce = !drains || match.isIngress() || replaced.contains(match) || covering.contains(flow);
            (goesAtOnce ? overridden : draining).add(flow);
        }
    }

    /** A failed link can return in the middle of the repair, and a switch would then get the stream both ways. */
    private void shutOldWays(Set<String> dark, long revision) {
        Set<String> relit = prepared.stream().map(Flow::switchId).filter(dark::contains).collect(Collectors.toSet());
        Set<Match> added = prepared.stream().map(Flow::match).collect(Collectors.toSet());
        overridden.stream().filter(flow -> relit.contains(flow.switchId()) && !flow.match().isIngress()
                && !added.contains(flow.match())).forEach(flow -> shut(flow, revision));
    }

    /** A source whose switch is down cannot be muted, and must get nowhere if that returns during the takeover. */
    private void shutOutLostSource(long revision) {
        List<Sender> senders = result.layout().senders();
        for (Sender lost : before.senders()) {
            if (lost.tree().isPresent() && !lost.isMuted() && senders.size() == 1 && !senders.get(0).isMuted()
                    && !senders.get(0).port().equals(lost.port())) {
                Stream.concat(overridden.stream(), List.copyOf(draining).stream())
                        .filter(flow -> !flow.match().isIngress()
                                && feeders(flow.match()).anyMatch(lost.port().switchId()::equals))
                        .forEach(flow -> shut(flow, revision));
            }
        }
    }

    private void shut(Flow flow, long revision) {
        Flow drop = new Flow(flow.match(), Priorities.of(flow.match(), revision), List.of());
        if (!prepared.contains(drop)) {
            prepared.add(drop);
            draining.add(drop);
        }
    }

    /**
     * The smallest update that is safe. It needs that nothing of the current epoch is still draining.
     *
     * @param revision     above any that the channel has used
     * @param mayCarry     false for a link that is certainly down
     * @param isOutOfTouch whether a switch cannot be told anything new
     */
    public static Update between(Installation before, Layout layout, long revision, Predicate<Link> mayCarry,
                                 Predicate<String> isOutOfTouch) {
        // What an edit left in place could light a new branch too early, once its switch's links may be used again.
        boolean editable = before.staleSwitches().filter(stale -> stale.stream().allMatch(isOutOfTouch)).isPresent();
        if (editable && Priorities.rise(before.revision(), revision) && before.layout().hasTablesOf(layout)) {
            if (InPlaceEdit.isSafe(before.layout(), layout, mayCarry)) {
                return new Update(before, layout, before.epoch(), revision,
                        InPlaceEdit.darkSwitches(before.layout(), mayCarry), false,
                        (current, next) -> isOutOfTouch.test(next.switchId()) && !mutes(layout, next)
                                && onlyDropsLinks(current, next, before.layout()));
            }
            if (before.isExact() && before.layout().isPlain() && layout.isPlain()
                    && layout.hasIngressOf(before.layout())) {
                Update move = new Update(before, layout, before.epoch(), revision, Set.of(), true, NONE_STAYS);
                if (move.activating.stream().map(Flow::switchId).distinct().count() <= 1) {
                    return move;
                }
            }
        }
        return byEpoch(before, layout, revision);
    }

    /** An update that is always safe. */
    public static Update byEpoch(Installation before, Layout layout, long revision) {
        return new Update(before, layout, revision, revision, Set.of(), !layout.trees().isEmpty(), NONE_STAYS);
    }

    /** The same update with other flows in place of some that it adds, which must make the same copies. */
    public Update adding(Map<Flow, Flow> substitutes) {
        Update other = new Update(before);
        prepared.forEach(flow -> other.prepared.add(substitutes.getOrDefault(flow, flow)));
        activating.forEach(flow -> other.activating.add(substitutes.getOrDefault(flow, flow)));
        other.overridden.addAll(overridden);
        other.draining.addAll(draining);
        other.covering.addAll(covering);
        other.result = result.with(result.flows().stream().map(flow -> substitutes.getOrDefault(flow, flow))
                .collect(Collectors.toList()));
        return other;
    }

    /** The same update, with each new list of actions exchanged for an equal one that other channels hold too. */
    public Update sharing(UnaryOperator<List<Action>> shared) {
        Map<Flow, Flow> lighter = new IdentityHashMap<>();
        for (List<Flow> added : List.of(prepared, activating)) {
            added.forEach(flow ->
                    lighter.put(flow, new Flow(flow.match(), flow.priority(), shared.apply(flow.actions()))));
        }
        return adding(lighter);
    }

    /**
     * Whether packets go on taking one of the {@link #overridden()} flows until it is removed. Most lie under their
     * successors by then, or nothing is sent to them any more.
     */
    public boolean staysInForce(Flow flow) {
        Match match = flow.match();
        Set<String> stale = result.staleSwitches().orElseThrow();
        return covering.contains(flow) || (match.isIngress() || match.sender().isPresent()
                || !stale.isEmpty() && feeders(match).anyMatch(stale::contains)) && result.flows().stream()
                .noneMatch(next -> next.priority() > flow.priority() && next.match().equals(match));
    }

    private Stream<String> feeders(Match match) {
        return !match.isOnBypass()
                ? before.links().stream().filter(link -> link.dst().equals(new Port(match.switchId(), match.inPort())))
                        .map(Link::from)
                : before.bypasses().stream().filter(bypass -> bypass.tag() == match.tag())
                        .map(bypass -> bypass.route().start());
    }

    private static boolean onlyDropsLinks(Flow current, Flow next, Layout before) {
        Set<Port> dropped = current.copies();
        boolean addsNone = dropped.containsAll(next.copies());
        dropped.removeAll(next.copies());
        return addsNone && before.receivers().stream().noneMatch(dropped::contains);
    }

    public List<Flow> prepared() {
        return prepared;
    }

    public List<Flow> activating() {
        return activating;
    }

    /** Whether a flow is a muted source's. Those change before the others, or receivers would get both sources. */
    public boolean mutes(Flow flow) {
        return mutes(result.layout(), flow);
    }

    private static boolean mutes(Layout layout, Flow flow) {
        return flow.match().isIngress() && layout.senders().stream()
                .anyMatch(sender -> sender.isMuted() && sender.matches().contains(flow.match()));
    }

    public List<Flow> overridden() {
        return overridden;
    }

    public List<Flow> draining() {
        return draining;
    }

    public Installation result() {
        return result;
    }

    public boolean changesNothing() {
        return prepared.isEmpty() && activating.isEmpty() && overridden.isEmpty() && draining.isEmpty();
    }
}
