package org.espalier.offline.sim.setup;

import java.util.HashSet;
import java.util.Set;
import org.espalier.offline.sim.Simulator;
import org.espalier.routing.net.Route;

/**
 * A join merges where it meets the tree, and the routers below are announced all the way up. A router that finds
 * itself among its descendants is in a loop. From Zappala, Estrin and Shenker, section 3.1.
 */
public final class MergeUp extends SetupProtocol {
    public MergeUp(Simulator simulator, String root) {
        super(simulator, root);
    }

    @Override
    Entry extend(Route route, int hops) {
        Entry entry = super.extend(route, hops);
        entry.descendants.addAll(below(route, hops));
        return entry;
    }

    @Override
    void meet(Entry entry, Attachment child, Route route, int hops) {
        entry.children.add(child);
        onMerge(entry, below(route, hops));
    }

    private static Set<String> below(Route route, int hops) {
        return Set.copyOf(route.switches().subList(hops + 1, route.hops() + 1));
    }

    private void onMerge(Entry entry, Set<String> descendants) {
        if (descendants.contains(entry.router)) {
            breakLoop(entry);
            return;
        }
        entry.descendants.addAll(descendants);
        if (entry.parent != null) {
            Set<String> withThis = new HashSet<>(descendants);
            withThis.add(entry.router);
            tellParent(entry, parent -> onMerge(parent, withThis));
        }
    }

    @Override
    int stateOf(Entry entry) {
        return entry.descendants.size();
    }
}
