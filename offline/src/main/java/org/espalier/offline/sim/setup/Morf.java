package org.espalier.offline.sim.setup;

import org.espalier.offline.sim.Simulator;
import org.espalier.routing.net.Route;
import org.espalier.routing.tree.TreeDraft;

/**
 * Match or fail, from Zappala, Estrin and Shenker's "Alternate Path Routing and Pinning for Interdomain Multicast
 * Routing", section 3. A Setup must match the tree's route from where it meets the tree. Otherwise a Failure takes
 * that route to the receiver, which tries again with the two merged. No router's ancestors change, so no loop forms.
 */
public final class Morf extends SetupProtocol {
    public Morf(Simulator simulator, String root) {
        super(simulator, root);
    }

    @Override
    void meet(Entry entry, Attachment child, Route route, int hops) {
        if (entry.cache.links().equals(route.links().subList(0, hops))) {
            entry.children.add(child);
        } else {
            TreeDraft tree = new TreeDraft(route.start());
            tree.graft(entry.cache);
            tellChild(child, failed -> removeSubtree(failed, receiver -> retry(tree.merged(receiver.cache))));
        }
    }
}
