package org.espalier.app.engine.dataplane;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.espalier.routing.forwarding.Priorities;
import org.espalier.routing.layout.LinkFlow;
import org.espalier.routing.net.Port;

/**
 * This node's {@link LinkFlow}s, shared by count among its channels' flows in the second table. Each node has its own,
 * as with groups, so no count spans the cluster.
 */
final class LinkFlows {
    private final Switches switches;
    private final FlowWriter writer;
    private final BooleanSupplier knowsAllFlows;
    private final Runnable onLeftover;
    private final Map<Port, Use> uses = new LinkedHashMap<>();

    LinkFlows(Switches switches, FlowWriter writer, BooleanSupplier knowsAllFlows, Runnable onLeftover) {
        this.switches = switches;
        this.writer = writer;
        this.knowsAllFlows = knowsAllFlows;
        this.onLeftover = onLeftover;
    }

    /** Takes a share in the one that a flow needs. The future tells whether the switch has it. */
    CompletableFuture<Void> acquire(Port port) {
        Use use = uses.computeIfAbsent(port, Use::new);
        if (use.users++ == 0 || use.added.done.isCompletedExceptionally()) {
            use.added = writer.add(use.rule);
        }
        return use.added.done.isDone() ? use.added.done : use.added.prompt;
    }

    /** {@code removes} is false for a flow that stays in the switch until another node replaces it. */
    Optional<FlowWriter.Write> release(Port port, boolean removes) {
        Use use = uses.get(port);
        use.hasUncountedUsers |= !removes;
        if (--use.users > 0) {
            return Optional.empty();
        } else if (use.hasUncountedUsers) {
            onLeftover.run();
            return Optional.empty();
        }
        uses.remove(port);
        return Optional.of(writer.remove(use.rule));
    }

    void resend(Predicate<Switches.Rule> lost) {
        uses.values().stream().filter(use -> use.users > 0 && lost.test(use.rule))
                .forEach(use -> use.added = writer.add(use.rule));
    }

    /** Sends those that ONOS has lost, and removes those that lead nowhere, if {@code isOrphan} agrees. */
    void audit(Inventory inventory, BiPredicate<String, Object> isOrphan) {
        Set<Port> present = new HashSet<>();
        inventory.linkFlows().forEach((rule, node) -> {
            Port port = new Port(rule.switchId(), rule.match().inPort());
            boolean isOwn = rule.priority() == Priorities.ofLinkFlow(switches.nodeNumber());
            boolean isCounted = isOwn && uses.containsKey(port) && uses.get(port).users > 0;
            if (isCounted) {
                present.add(port);
            } else if (!inventory.usesLink(port) && isOrphan.test(node, List.of(port, rule.priority()))) {
                writer.remove(rule);
                if (isOwn) {
                    uses.remove(port);
                }
            }
        });
        resend(rule -> inventory.has(rule.switchId())
                && !present.contains(new Port(rule.switchId(), rule.match().inPort())));
    }

    private final class Use {
        final Switches.Rule rule;
        /** Flows that this node does not count may need it, its last run's among them. Only a sweep may remove it. */
        boolean hasUncountedUsers = !knowsAllFlows.getAsBoolean();
        int users;
        FlowWriter.Write added;

        Use(Port port) {
            rule = switches.rule(null, LinkFlow.at(port, switches.nodeNumber()), group -> 0);
        }
    }
}
