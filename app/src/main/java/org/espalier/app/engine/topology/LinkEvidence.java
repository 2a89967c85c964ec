package org.espalier.app.engine.topology;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;

/**
 * Which links exist. A link comes with its first probes, and is left out only while there is evidence that it has
 * failed: a port reported down, or a verdict that it drops everything. A verdict is on one direction, as the other
 * may carry streams that have no other way; that one is unheard meanwhile. So is a link with neither probes nor
 * evidence. The links of {@link SharedSegments} are left out too.
 */
final class LinkEvidence {
    private final Topology topology;
    private final Predicate<String> isSteady;
    private final SharedSegments segments = new SharedSegments();
    /** Both directions of each. */
    private final Set<Link> known = new HashSet<>();
    /** The directions that no probe has crossed since a verdict on them. */
    private final Set<Link> condemned = new HashSet<>();
    private final Set<Port> everLinked = ConcurrentHashMap.newKeySet();
    private Set<Port> reportedDown = Set.of();
    /** Reported down, but the other end has come up since: their switches' last word is out of date. */
    private final Set<Port> contradicted = new HashSet<>();
    private Set<Link> discoveredBothWays = Set.of();
    private Set<Link> heard = Set.of();
    private volatile Set<Port> withFaultyLinks = Set.of();

    LinkEvidence(Topology topology, Predicate<String> isSteady) {
        this.topology = topology;
        this.isSteady = isSteady;
    }

    /** Those that are not known to have failed. */
    Set<Link> links() {
        return known.stream().filter(link -> !isDown(link) && !condemned.contains(link) && !segments.touches(link))
                .collect(Collectors.toSet());
    }

    /** Those that are left out for a verdict alone. */
    Set<Link> condemned() {
        return condemned.stream().filter(link -> !isDown(link)).collect(Collectors.toSet());
    }

    /** Whether the port's link is left out, although ONOS's probes show a switch beyond it. For any thread. */
    boolean hasUnusableLink(Port port) {
        return withFaultyLinks.contains(port) || segments.neighbours().containsKey(port);
    }

    /** The ports on shared segments, each with those that it has a link to. For any thread. */
    Map<Port, SortedSet<Port>> sharedPorts() {
        return segments.neighbours();
    }

    boolean isHeard(Link link) {
        return heard.contains(link) && !isCondemnedEitherWay(link);
    }

    boolean isDown(Link link) {
        return isDown(link.src(), link.dst()) || isDown(link.dst(), link.src());
    }

    /** For any thread. */
    boolean wasEverLinked(Port port) {
        return everLinked.contains(port);
    }

    Set<String> switchesEverLinked() {
        return everLinked.stream().map(Port::switchId).collect(Collectors.toSet());
    }

    /** Takes a link to exist that was in use before this node could see it. */
    void presume(Link link) {
        List.of(link, link.reversed()).forEach(this::add);
    }

    void condemn(Link link) {
        condemned.add(link);
    }

    /** A probe has crossed this direction. True if that is news. */
    boolean acquit(Link link) {
        return condemned.remove(link);
    }

    void forget(String switchId) {
        known.removeIf(link -> link.touches(switchId));
        condemned.removeIf(link -> link.touches(switchId));
        segments.forget(switchId);
        everLinked.removeIf(port -> port.switchId().equals(switchId));
    }

    void update() {
        Set<Link> discovered = topology.discoveredLinks();
        segments.update(discovered, link -> topology.isReportedDown(link.src()) || topology.isReportedDown(link.dst())
                || isSteady.test(link.from()) && isSteady.test(link.to()));
        Set<Link> bothWays = discovered.stream()
                .filter(link -> discovered.contains(link.reversed()) && !segments.touches(link))
                .collect(Collectors.toSet());
        // ONOS goes on listing a link for some seconds after its last probe, so only one that it finds anew is alive.
        condemned.removeIf(link -> bothWays.contains(link) && !discoveredBothWays.contains(link));
        discoveredBothWays = bothWays;
        heard = bothWays.stream().filter(link -> Stream.of(link.src(), link.dst())
                .allMatch(port -> topology.isConnected(port.switchId()) && !topology.isReportedDown(port)))
                .collect(Collectors.toSet());
        Set<Port> heardAt = heard.stream().map(Link::src).collect(Collectors.toSet());
        // A port that has been given another cable no longer has its old one.
        known.removeIf(link -> !heard.contains(link) && (heardAt.contains(link.src()) || heardAt.contains(link.dst())));
        heard.forEach(this::add);
        condemned.retainAll(known);
        withFaultyLinks = discovered.stream().filter(this::isCondemnedEitherWay)
                .flatMap(link -> Stream.of(link.src(), link.dst())).collect(Collectors.toSet());

        Set<Port> before = reportedDown;
        reportedDown = known.stream().map(Link::src).filter(topology::isReportedDown).collect(Collectors.toSet());
        for (Link link : known) {
            if (!reportedDown.contains(link.src()) || reportedDown.contains(link.dst())) {
                contradicted.remove(link.src());
            } else if (before.contains(link.src()) && before.contains(link.dst())) {
                contradicted.add(link.src());
            }
        }
    }

    private boolean isCondemnedEitherWay(Link link) {
        return !condemned.isEmpty() && (condemned.contains(link) || condemned.contains(link.reversed()));
    }

    private boolean isDown(Port port, Port otherEnd) {
        return reportedDown.contains(port) && !contradicted.contains(port)
                && (topology.isConnected(port.switchId()) || !topology.isConnected(otherEnd.switchId()));
    }

    private void add(Link link) {
        known.add(link);
        everLinked.add(link.src());
    }
}
