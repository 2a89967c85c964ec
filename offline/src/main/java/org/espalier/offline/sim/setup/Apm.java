package org.espalier.offline.sim.setup;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.espalier.offline.sim.Simulator;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Route;

/**
 * The protocol of Zappala's "Alternate Path Routing for Multicast", section IV-B: {@link MergeDown}, with a CONFIRM
 * that rides on the MERGE, and a RESET after a restart. A receiver whose branch fails goes back to the default tree.
 */
public final class Apm extends MergeDown {
    /** Links into a restarted router from neighbours that have yet to acknowledge its RESET. */
    private final Set<Link> inactive = new HashSet<>();
    private long lastConfirmation;

    public Apm(Simulator simulator, String root) {
        super(simulator, root);
    }

    @Override
    void afterMerge(Entry entry, boolean parentConfirmed) {
        if (parentConfirmed && !entry.confirmed) {
            entry.confirmed = true;
            lastConfirmation = simulator.now();
        }
    }

    /** Only a confirmed entry overrides the default tree. */
    public boolean isConfirmed(String router) {
        return entries.containsKey(router) && entries.get(router).confirmed;
    }

    public long lastConfirmation() {
        return lastConfirmation;
    }

    /** A router other than the root loses its state, and sends a RESET on each of its links. */
    public void restart(String router, List<Link> linksFromIt) {
        entries.remove(router);
        for (Link link : linksFromIt) {
            inactive.add(link.reversed());
            links.send(link, () -> {
                onReset(link);
                links.send(link.reversed(), () -> inactive.remove(link.reversed()));
            });
        }
    }

    private void onReset(Link link) {
        Entry entry = entries.get(link.to());
        if (entry == null) {
            return;
        }
        if (entry.parent != null && entry.parent.link.equals(link)) {
            removeSubtree(entry, receiver -> { });
        } else {
            entry.children.stream().filter(child -> child.link.sameCable(link)).toList()
                    .forEach(child -> dropChild(entry, child));
        }
    }

    /** An inactive neighbour will drop this branch when the RESET reaches it, which serves as the paper's NACK. */
    @Override
    void onJoin(Attachment child, Route route, int hops) {
        if (!inactive.contains(child.link.reversed())) {
            super.onJoin(child, route, hops);
        }
    }
}
