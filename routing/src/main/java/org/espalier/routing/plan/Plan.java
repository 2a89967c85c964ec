package org.espalier.routing.plan;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.espalier.routing.net.Port;
import org.espalier.routing.net.Route;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.tree.Tree;

/** A channel's options, receivers and pins, and the tree that serves them. Immutable; see {@link Planner}. */
public final class Plan {
    private final ChannelOptions options;
    private final Tree tree;
    private final Map<Port, Receiver> receivers = new LinkedHashMap<>();
    private final Map<String, Long> reshapeMarks;

    /** A plan with no receivers. */
    public Plan(String root, ChannelOptions options) {
        this(options, new Tree(root), Collections.emptyList());
    }

    /** A plan as it was stored. The tree counts each of the receivers that is on one of its switches. */
    public Plan(ChannelOptions options, Tree tree, Collection<Receiver> receivers) {
        this(options, new Tree(tree), receivers, Map.of());
    }

    /** Takes the tree and the marks over: the caller changes them no more. */
    Plan(ChannelOptions options, Tree tree, Collection<Receiver> receivers, Map<String, Long> reshapeMarks) {
        this.options = options;
        this.tree = tree;
        this.reshapeMarks = reshapeMarks;
        receivers.forEach(receiver -> this.receivers.put(receiver.port(), receiver));
    }

    public ChannelOptions options() {
        return options;
    }

    public Tree tree() {
        return tree;
    }

    /** In the order in which they joined. */
    public Collection<Receiver> receivers() {
        return Collections.unmodifiableCollection(receivers.values());
    }

    public Optional<Receiver> receiver(Port port) {
        return Optional.ofNullable(receivers.get(port));
    }

    /** The route that the stream takes to a receiver; empty if it gets none. */
    public Optional<Route> routeTo(Port port) {
        return receivers.containsKey(port) && tree.contains(port.switchId())
                ? Optional.of(tree.routeTo(port.switchId())) : Optional.empty();
    }

    /** For each switch, its parent's sharing when it last selected its path: SMRP's SHR old. */
    Map<String, Long> reshapeMarks() {
        return reshapeMarks;
    }
}
