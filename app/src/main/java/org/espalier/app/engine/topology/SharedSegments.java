package org.espalier.app.engine.topology;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;

/**
 * The ports that a switch which is not ours joins to more than one other. What one of them sends, all the others get:
 * two branches over such a segment would deliver twice, and a single one would flood the switches that it is not for.
 */
final class SharedSegments {
    private final Set<Link> links = new HashSet<>();
    private volatile Map<Port, SortedSet<Port>> neighbours = Map.of();

    /** A link that is no longer discovered stays until {@code isGone}: its switch may just be out of touch. */
    void update(Set<Link> discovered, Predicate<Link> isGone) {
        links.removeIf(link -> !discovered.contains(link) && isGone.test(link));
        links.addAll(discovered);
        Map<Port, SortedSet<Port>> found = new HashMap<>();
        for (Link link : links) {
            found.computeIfAbsent(link.src(), port -> new TreeSet<>()).add(link.dst());
            found.computeIfAbsent(link.dst(), port -> new TreeSet<>()).add(link.src());
        }
        links.removeIf(link -> found.get(link.src()).size() == 1 && found.get(link.dst()).size() == 1);
        Map<Port, SortedSet<Port>> shared = new HashMap<>();
        links.forEach(link -> List.of(link.src(), link.dst()).forEach(port -> shared.put(port, found.get(port))));
        neighbours = shared;
    }

    void forget(String switchId) {
        links.removeIf(link -> link.touches(switchId));
    }

    /** Each such port, with those that it has a link to. For any thread. */
    Map<Port, SortedSet<Port>> neighbours() {
        return neighbours;
    }

    boolean touches(Link link) {
        return neighbours.containsKey(link.src()) || neighbours.containsKey(link.dst());
    }
}
