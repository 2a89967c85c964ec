package org.espalier.app.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.espalier.routing.layout.Layout;
import org.espalier.routing.net.Link;

/**
 * The channels that rely on each link, so that a failure costs only as much as they do. A channel relies on dozens,
 * with its bypasses, so it gets a number, and each link a bit for every channel.
 */
final class LinkIndex {
    private final Map<Link, BitSet> users = new HashMap<>();
    private final Map<OwnedChannel, Integer> numbers = new IdentityHashMap<>();
    private final List<OwnedChannel> byNumber = new ArrayList<>();
    private final BitSet taken = new BitSet();

    void move(OwnedChannel owned, Layout before, Layout after) {
        if (before == after) {
            return;
        }
        int number = numbers.computeIfAbsent(owned, this::newNumber);
        Set<Link> reliedOn = after.linksReliedOn();
        reliedOn.forEach(link -> users.computeIfAbsent(link, key -> new BitSet()).set(number));
        for (Link link : before.linksReliedOn()) {
            if (!reliedOn.contains(link)) {
                users.computeIfPresent(link, (key, bits) -> {
                    bits.clear(number);
                    return bits.isEmpty() ? null : bits;
                });
            }
        }
        if (reliedOn.isEmpty()) {
            numbers.remove(owned);
            byNumber.set(number, null);
            taken.clear(number);
        }
    }

    boolean isReliedOn(Link link) {
        return users.containsKey(link);
    }

    List<OwnedChannel> relyingOn(Link link) {
        return users.getOrDefault(link, new BitSet()).stream().mapToObj(byNumber::get).collect(Collectors.toList());
    }

    private int newNumber(OwnedChannel owned) {
        int number = taken.nextClearBit(0);
        taken.set(number);
        if (number == byNumber.size()) {
            byNumber.add(null);
        }
        byNumber.set(number, owned);
        return number;
    }
}
