package org.espalier.routing.layout;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.forwarding.Priorities;
import org.espalier.routing.net.Network;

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
 */
public final class Update {
    private final List<Flow> prepared = new ArrayList<>();
    private final List<Flow> activating = new ArrayList<>();
    private final List<Flow> overridden = new ArrayList<>();
    private final List<Flow> draining = new ArrayList<>();
    private final Installation result;

    private Update(Installation before, Layout layout, long epoch, long revision, Set<String> dark, boolean drains) {
        Map<Match, Flow> old = new LinkedHashMap<>();
        before.flows().forEach(flow -> old.put(flow.match(), flow));
        List<Flow> flows = new ArrayList<>();
        FlowCompiler.compile(layout, epoch).forEach((match, actions) -> {
            Flow current = old.get(match);
            if (current != null && current.actions().equals(actions) && epoch == before.epoch()) {
                flows.add(old.remove(match));
            } else {
                Flow flow = new Flow(match, Priorities.of(match, revision), actions);
                flows.add(flow);
                boolean takesOver = match.isIngress() || current != null && !dark.contains(match.switchId());
                (takesOver ? activating : prepared).add(flow);
            }
        });
        Set<Match> replaced = activating.stream().map(Flow::match).collect(Collectors.toSet());
        old.forEach((match, flow) -> (drains && !match.isIngress() && !replaced.contains(match) ? draining : overridden)
                .add(flow));
        result = new Installation(layout, epoch, revision, flows);
    }

    /**
     * The smallest update that is safe. It needs that nothing of the current epoch is still draining.
     *
     * @param revision above any that the channel has used
     */
    public static Update between(Installation before, Layout layout, long revision, Network network) {
        if (Priorities.rise(before.revision(), revision)) {
            if (InPlaceEdit.isSafe(before.layout(), layout, network)) {
                return new Update(before, layout, before.epoch(), revision,
                        InPlaceEdit.darkSwitches(before.layout(), network), false);
            }
            if (before.layout().isPlain() && layout.isPlain() && layout.hasIngressOf(before.layout())) {
                Update move = new Update(before, layout, before.epoch(), revision, Set.of(), true);
                if (move.activating.stream().map(Flow::switchId).distinct().count() <= 1) {
                    return move;
                }
            }
        }
        return byEpoch(before, layout, revision);
    }

    /** An update that is always safe. */
    public static Update byEpoch(Installation before, Layout layout, long revision) {
        return new Update(before, layout, revision, revision, Set.of(), !layout.trees().isEmpty());
    }

    /** Adds all of a stored installation's flows again, above whichever of them the switches still have. */
    public static Update reclaiming(Installation stored, long revision) {
        return new Update(Installation.NOTHING, stored.layout(), stored.epoch(), revision, Set.of(), false);
    }

    public List<Flow> prepared() {
        return prepared;
    }

    public List<Flow> activating() {
        return activating;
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
