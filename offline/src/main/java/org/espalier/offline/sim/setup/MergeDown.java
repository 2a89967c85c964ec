package org.espalier.offline.sim.setup;

import org.espalier.offline.sim.Simulator;
import org.espalier.routing.net.Route;

/**
 * A join merges where it meets the tree, and the route that it really got is passed down the new branch. A router
 * that finds itself on the route above it is in a loop. From Zappala, Estrin and Shenker, section 3.1.
 */
public class MergeDown extends SetupProtocol {
    public MergeDown(Simulator simulator, String root) {
        super(simulator, root);
    }

    @Override
    final void meet(Entry entry, Attachment child, Route route, int hops) {
        entry.children.add(child);
        sendMerge(entry, child);
    }

    private void sendMerge(Entry entry, Attachment child) {
        Route route = entry.cache.then(child.link);
        boolean confirmed = entry.confirmed;
        tellChild(child, below -> {
            if (route.hasLoop()) {
                breakLoop(below);
            } else {
                below.cache = route;
                afterMerge(below, confirmed);
                below.children.forEach(next -> sendMerge(below, next));
            }
        });
    }

    /** Where APM adds its CONFIRM. */
    void afterMerge(Entry entry, boolean parentConfirmed) {
    }
}
