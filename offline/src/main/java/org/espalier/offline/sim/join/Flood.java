package org.espalier.offline.sim.join;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.espalier.routing.net.Link;

/** A member's broadcast for on-tree routers. Each other router passes it on once, over all its other links. */
final class Flood {
    private final Attempt attempt;
    private final Set<String> reached = new HashSet<>();
    private final List<String> onTree = new ArrayList<>();
    private List<String> frontier;
    /** One more than the routers' links, less one each, as the member has no link that it came by. */
    private long messages = 1;

    Flood(Attempt attempt) {
        this.attempt = attempt;
        reached.add(attempt.member);
        frontier = List.of(attempt.member);
    }

    /** Lets it go one hop farther; false if it can go no farther. */
    boolean widen() {
        List<String> next = new ArrayList<>();
        for (String router : frontier) {
            List<Link> links = attempt.unicast.network().linksFrom(router);
            messages += links.size() - 1;
            links.stream().map(Link::to).filter(reached::add)
                    .forEach(id -> (attempt.tree.contains(id) ? onTree : next).add(id));
        }
        frontier = next;
        return !next.isEmpty();
    }

    List<String> onTree() {
        return onTree;
    }

    /** Of one broadcast as wide as this is now. */
    long messages() {
        return messages;
    }
}
