package org.espalier.routing.plan;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.espalier.routing.net.Port;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.tree.Tree;
import org.espalier.routing.tree.TreeDraft;

/** A plan while it is being made. A refusal throws it away, so the plan that it came from never changes. */
final class Draft {
    ChannelOptions options;
    TreeDraft tree;
    final Map<Port, Receiver> receivers = new LinkedHashMap<>();
    final Map<String, Long> reshapeMarks;

    Draft(Plan plan) {
        options = plan.options();
        tree = new TreeDraft(plan.tree());
        reshapeMarks = new HashMap<>(plan.reshapeMarks());
        plan.receivers().forEach(this::put);
    }

    void put(Receiver receiver) {
        receivers.put(receiver.port(), receiver);
    }

    /** The branches that pins hold: APM's alternate path tree. */
    Tree pinnedTree() {
        TreeDraft pinned = new TreeDraft(tree.root());
        receivers.values().forEach(receiver -> receiver.pinnedRoute().ifPresent(pinned::graft));
        return pinned;
    }

    Plan toPlan() {
        return new Plan(options, tree, receivers.values(), reshapeMarks);
    }
}
