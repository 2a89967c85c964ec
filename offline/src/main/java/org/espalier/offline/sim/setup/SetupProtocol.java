package org.espalier.offline.sim.setup;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.espalier.offline.sim.Simulator;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Route;

/**
 * What the protocols that install a source route share. A join (APM's JOIN, MORF's Setup) travels the route upstream
 * and leaves an entry at each router; a teardown (FAILURE, Teardown) removes a branch. The protocols differ in what
 * happens where a join meets the tree.
 */
public abstract class SetupProtocol {
    private static final int MOST_DOUBLINGS = 8;

    final Simulator simulator;
    final ReliableLinks links;
    final Map<String, Entry> entries = new LinkedHashMap<>();

    private final Map<String, Integer> retries = new HashMap<>();
    private final Map<String, Integer> sentUpstream = new HashMap<>();
    private int messages;
    private int loopsBroken;
    private long lastMeeting;

    SetupProtocol(Simulator simulator, String root) {
        this.simulator = simulator;
        this.links = new ReliableLinks(simulator);
        entries.put(root, new Entry(Route.at(root), null));
    }

    /** The receiver at the end of a route from the root asks for that route. */
    public final void request(Route route) {
        if (!entries.containsKey(route.end())) {
            extend(route, route.hops());
        }
        entries.get(route.end()).wanted = route;
    }

    /** From now on the routers notice a dead link, and tear down the branches on both sides of it. */
    public final void startHellos(long period) {
        simulator.every(period, period, new HelloWatch(this, period));
    }

    /** A join that has {@code hops} of its route still to go comes to a router with an entry. */
    abstract void meet(Entry entry, Attachment child, Route route, int hops);

    /** The same for a router that has none. */
    Entry extend(Route route, int hops) {
        Attachment attachment = new Attachment(route.links().get(hops - 1), simulator.now());
        Entry entry = new Entry(new Route(route.start(), route.links().subList(0, hops)), attachment);
        entries.put(entry.router, entry);
        sendUpstream(attachment.link, () -> onJoin(attachment, route, hops - 1));
        return entry;
    }

    void onJoin(Attachment child, Route route, int hops) {
        Entry entry = entries.get(child.link.from());
        if (entry == null) {
            extend(route, hops).children.add(child);
        } else {
            lastMeeting = simulator.now();
            meet(entry, child, route, hops);
        }
    }

    final void tellParent(Entry entry, Consumer<Entry> handler) {
        sendUpstream(entry.parent.link, () -> parentOf(entry.parent).ifPresent(handler));
    }

    final void tellChild(Attachment child, Consumer<Entry> handler) {
        messages++;
        links.send(child.link, () -> Optional.ofNullable(entries.get(child.link.to()))
                .filter(entry -> entry.parent == child).ifPresent(handler));
    }

    private void sendUpstream(Link link, Runnable onDelivery) {
        messages++;
        sentUpstream.merge(link.to(), 1, Integer::sum);
        links.send(link.reversed(), onDelivery);
    }

    private Optional<Entry> parentOf(Attachment child) {
        return Optional.ofNullable(entries.get(child.link.from())).filter(entry -> entry.children.contains(child));
    }

    final void breakLoop(Entry entry) {
        loopsBroken++;
        tearDown(entry, cutOff -> retry(cutOff.wanted));
    }

    /** Removes an entry and all below it, and the branch above that served only them. */
    final void tearDown(Entry entry, Consumer<Entry> onReceiverLost) {
        tellParent(entry, parent -> dropChild(parent, entry.parent));
        removeSubtree(entry, onReceiverLost);
    }

    final void removeSubtree(Entry entry, Consumer<Entry> onReceiverLost) {
        entries.remove(entry.router);
        entry.children.forEach(child -> tellChild(child, below -> removeSubtree(below, onReceiverLost)));
        if (entry.wanted != null) {
            onReceiverLost.accept(entry);
        }
    }

    final void dropChild(Entry entry, Attachment child) {
        entry.children.remove(child);
        if (entry.children.isEmpty() && entry.wanted == null && entry.parent != null) {
            tearDown(entry, nobody -> { });
        }
    }

    /** At once the first time, and then after ever longer random waits, or rivals could collide for ever. */
    final void retry(Route route) {
        int earlier = retries.merge(route.end(), 1, Integer::sum) - 1;
        long longest = earlier == 0 ? 0 : route.delay() << Math.min(earlier, MOST_DOUBLINGS);
        simulator.after(simulator.random().nextLong(longest + 1), () -> request(route));
    }

    /** How many routers' names an entry stores. */
    int stateOf(Entry entry) {
        return entry.cache.hops() + 1;
    }

    /** The link from a router's parent, once the parent has accepted it. */
    public final Optional<Link> uplink(String router) {
        return Optional.ofNullable(entries.get(router)).map(entry -> entry.parent)
                .filter(attachment -> parentOf(attachment).isPresent()).map(attachment -> attachment.link);
    }

    /** The routers that have an entry. */
    public final Collection<String> routers() {
        return List.copyOf(entries.keySet());
    }

    /** One for each hop, without acknowledgements, repeats and HELLOs. */
    public final int messages() {
        return messages;
    }

    public final int mostSentUpstream() {
        return sentUpstream.values().stream().mapToInt(Integer::intValue).max().orElse(0);
    }

    public final int largestState() {
        return entries.values().stream().mapToInt(this::stateOf).max().orElseThrow();
    }

    public final int loopsBroken() {
        return loopsBroken;
    }

    /** When a join last came to the tree. */
    public final long lastMeeting() {
        return lastMeeting;
    }
}
