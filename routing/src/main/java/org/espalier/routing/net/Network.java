package org.espalier.routing.net;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.routing.policy.Metric;

/**
 * An immutable snapshot of the switches and links that work. Switches are ordered by id and links by their source
 * port, whatever order they were added in, so that ties break the same way on every run and node.
 */
public final class Network {
    private static final int MAX_CACHED_ORIGINS = 256;

    private final List<String> switches;
    private final Map<String, String> names;
    private final Map<String, String> domains;
    private final List<Link> links;
    private final Notes notes;
    private final Elements drained;
    private final Map<String, Integer> indexes = new HashMap<>();
    private final Map<Port, Link> linksBySource = new HashMap<>();
    private final Adjacency outgoing;
    private final Adjacency incoming;
    private final Map<List<Object>, ShortestPaths> cachedPaths = new ConcurrentHashMap<>();
    private final Map<Link, Boolean> cachedBridges = new ConcurrentHashMap<>();
    private final Map<Elements, Network> cachedUndrained = new ConcurrentHashMap<>();
    /** Counted when first asked for. Threads that race to it get the same number. */
    private int cables = -1;

    private Network(List<String> switches, Map<String, String> names, Map<String, String> domains, List<Link> links,
                    Notes notes, Elements drained) {
        this.switches = switches;
        this.names = names;
        this.domains = domains;
        this.links = links;
        this.notes = notes;
        this.drained = drained;
        switches.forEach(id -> indexes.put(id, indexes.size()));
        links.forEach(link -> linksBySource.put(link.src(), link));
        outgoing = new Adjacency(indexes, links, Link::from, Link::to);
        incoming = new Adjacency(indexes, links, Link::to, Link::from);
    }

    public static Builder builder() {
        return new Builder();
    }

    public List<String> switches() {
        return switches;
    }

    /** Every link, once for each direction. */
    public List<Link> links() {
        return links;
    }

    /** How many cables there are. A link whose reverse is missing counts as one. */
    public int cables() {
        if (cables < 0) {
            cables = cablesAmong(links);
        }
        return cables;
    }

    /** The same for some of the links, which must hold both directions wherever the network does. */
    public int cablesAmong(Collection<Link> some) {
        return (int) some.stream().filter(link -> link.src().compareTo(link.dst()) < 0 || !has(link.reversed()))
                .count();
    }

    public boolean has(String switchId) {
        return indexes.containsKey(switchId);
    }

    public boolean has(Link link) {
        return link.equals(linksBySource.get(link.src()));
    }

    public boolean has(Route route) {
        return has(route.start()) && route.allLinks(this::has);
    }

    public Optional<Link> linkFrom(Port port) {
        return Optional.ofNullable(linksBySource.get(port.physical()));
    }

    public List<Link> linksFrom(String switchId) {
        return has(switchId) ? outgoing.links(index(switchId)) : List.of();
    }

    public List<Link> linksInto(String switchId) {
        return has(switchId) ? incoming.links(index(switchId)) : List.of();
    }

    /** The parallel links from one switch to another, the quickest first. */
    public List<Link> linksBetween(String from, String to) {
        return linksFrom(from).stream().filter(link -> link.to().equals(to))
                .sorted(Comparator.comparingLong(Link::delay)).collect(Collectors.toList());
    }

    /** The same route with today's link qualities, if all of it still works. */
    public Optional<Route> current(Route route) {
        List<Link> today = new ArrayList<>(route.hops());
        for (Link link : route.links()) {
            Link same = linksBySource.get(link.src());
            if (!link.equals(same)) {
                return Optional.empty();
            }
            today.add(same);
        }
        return has(route.start()) ? Optional.of(new Route(route.start(), today)) : Optional.empty();
    }

    /** The configured name, or else the id. A switch that is down keeps its name. */
    public String name(String switchId) {
        return names.getOrDefault(switchId, switchId);
    }

    public String name(Port port) {
        return name(port.switchId()) + port.suffix();
    }

    public String name(Link link) {
        return name(link.from()) + "-" + name(link.to());
    }

    public String name(Route route) {
        return route.switches().stream().map(this::name).collect(Collectors.joining(" > "));
    }

    /** Whether the switch is taken to forward as it was last told, but cannot be told anything new. */
    public boolean isOutOfTouch(String switchId) {
        return notes.outOfTouch.contains(switchId);
    }

    /** False for a link that is taken to work only because nothing says otherwise. */
    public boolean isHeard(Link link) {
        return notes.unheard.isEmpty() || !notes.unheard.contains(link);
    }

    public boolean hasDoubts() {
        return !notes.unheard.isEmpty() || !notes.outOfTouch.isEmpty();
    }

    /** The switches that have a second table. Not to be changed. */
    public Set<String> secondTables() {
        return notes.secondTables;
    }

    /** Whether the switch keeps what room it has left for the channels that are in it. */
    public boolean isFull(String switchId) {
        return notes.full.contains(switchId);
    }

    /** Whether any channel may get a new branch over the link: it is heard, and leads to a switch that is not full. */
    public boolean isOpen(Link link) {
        return isHeard(link) && !isFull(link.to());
    }

    public boolean isAllOpen() {
        return !hasDoubts() && notes.full.isEmpty();
    }

    /** Why no new branch may lead from one switch to another, if doubts or full switches are the only reason. */
    public Optional<String> obstacle(String from, String to) {
        if (isOutOfTouch(to)) {
            return Optional.of(outOfTouch(to));
        }
        if (isAllOpen() || pathsFrom(from, Metric.HOPS).route(to).isPresent()) {
            return Optional.empty();
        }
        Builder hoped = builder();
        Stream.concat(links.stream(), notes.closed.stream()).distinct().forEach(hoped::addLink);
        return hoped.build().pathsFrom(from, Metric.HOPS).route(to).flatMap(route -> obstacle(route.links()));
    }

    /** What keeps the first of these links out of this network. */
    public Optional<String> obstacle(Collection<Link> wanted) {
        return wanted.stream().filter(link -> !has(link) && !isOpen(link)).findFirst()
                .map(link -> isHeard(link) ? full(link.to())
                        : Stream.of(link.from(), link.to()).filter(this::isOutOfTouch).findFirst()
                        .map(this::outOfTouch).orElse("no probe crosses link " + name(link)));
    }

    /** Says that a switch is full. */
    public String full(String switchId) {
        return "the flow table of switch " + name(switchId) + " is full";
    }

    /** Says that a switch is out of touch. */
    public String outOfTouch(String switchId) {
        return "switch " + name(switchId) + " is out of touch";
    }

    /** What trees and bypasses keep off, where they have any other way. */
    public Elements drained() {
        return drained;
    }

    public Network draining(Elements elements) {
        return elements.equals(drained) ? this : new Network(switches, names, domains, links, notes, elements);
    }

    /** What is left for a tree that keeps off all that is drained but its root. */
    public Network withoutDrained(String root) {
        return drained.isEmpty() ? this
                : cachedUndrained.computeIfAbsent(drained.except(root), some -> retaining(link -> !some.include(link)));
    }

    /** The recovery domain that the switch belongs to, if any. */
    public Optional<String> domain(String switchId) {
        return Optional.ofNullable(domains.get(switchId));
    }

    /** Whether another snapshot has the same switches, names, domains, doubts, tables, drains and links. */
    public boolean isSameAs(Network other) {
        return switches.equals(other.switches) && names.equals(other.names) && domains.equals(other.domains)
                && notes.isSameAs(other.notes) && drained.equals(other.drained)
                && links.size() == other.links.size() && isPartOf(other);
    }

    /** Whether another snapshot has all these links, with the same qualities. */
    public boolean isPartOf(Network other) {
        return links.stream().allMatch(link -> other.linkFrom(link.src())
                .filter(same -> same.equals(link) && same.hasQualitiesOf(link)).isPresent());
    }

    /** The same switches with only some of the links. */
    public Network retaining(Predicate<Link> keep) {
        List<Link> kept = links.stream().filter(keep).collect(Collectors.toUnmodifiableList());
        return kept.size() == links.size() ? this : new Network(switches, names, domains, kept, notes, drained);
    }

    /** The network after a switch has died. */
    public Network without(String switchId) {
        return new Network(
                switches.stream().filter(id -> !id.equals(switchId)).collect(Collectors.toUnmodifiableList()),
                names, domains,
                links.stream().filter(link -> !link.touches(switchId)).collect(Collectors.toUnmodifiableList()),
                notes, drained);
    }

    /** The best routes from a switch to all others, computed once for all who ask. */
    public ShortestPaths pathsFrom(String origin, Metric metric) {
        if (cachedPaths.size() > MAX_CACHED_ORIGINS) {
            cachedPaths.clear();
        }
        return cachedPaths.computeIfAbsent(List.of(origin, metric),
                key -> ShortestPaths.from(this, origin, metric, link -> true).finish());
    }

    /** Whether a link's cable is the only way between its ends, found out once for all who ask. */
    public boolean isBridge(Link link) {
        // From the far side, which in a tree is the small one.
        return cachedBridges.computeIfAbsent(link, key -> ShortestPaths
                .into(this, link.to(), Metric.HOPS, other -> !other.sameCable(link)).route(link.from()).isEmpty());
    }

    /** The switch's position in {@link #switches()}, or -1. */
    int index(String switchId) {
        return indexes.getOrDefault(switchId, -1);
    }

    Adjacency adjacency(boolean forwards) {
        return forwards ? outgoing : incoming;
    }

    /** What is known of some switches and links, or not known. */
    private static final class Notes {
        final Set<String> outOfTouch = new HashSet<>();
        final Set<Link> unheard = new HashSet<>();
        final Set<String> secondTables = new HashSet<>();
        final Set<String> full = new HashSet<>();
        /** The links that are not open, also those that this network has been made without. */
        final Set<Link> closed = new HashSet<>();

        boolean isSameAs(Notes other) {
            return outOfTouch.equals(other.outOfTouch) && unheard.equals(other.unheard)
                    && secondTables.equals(other.secondTables) && full.equals(other.full);
        }
    }

    /** Collects switches and links in any order. */
    public static final class Builder {
        private final SortedSet<String> switches = new TreeSet<>();
        private final Map<String, String> names = new HashMap<>();
        private final Map<String, String> domains = new HashMap<>();
        private final List<Link> links = new ArrayList<>();
        private final Notes notes = new Notes();

        private Builder() {
        }

        public Builder addSwitch(String id) {
            switches.add(id);
            return this;
        }

        public Builder name(String switchId, String name) {
            names.put(switchId, name);
            return this;
        }

        public Builder domain(String switchId, String domain) {
            domains.put(switchId, domain);
            return this;
        }

        /** Adds one direction, and the switches at its ends. */
        public Builder addLink(Link link) {
            links.add(link);
            return addSwitch(link.from()).addSwitch(link.to());
        }

        public Builder outOfTouch(String switchId) {
            notes.outOfTouch.add(switchId);
            return this;
        }

        public Builder secondTable(String switchId) {
            notes.secondTables.add(switchId);
            return this;
        }

        public Builder full(String switchId) {
            notes.full.add(switchId);
            return this;
        }

        public Builder unheard(Link link) {
            notes.unheard.add(link);
            return this;
        }

        /** Adds both directions, alike. */
        public Builder addCable(Link link) {
            return addLink(link).addLink(link.reversed());
        }

        public Network build() {
            List<Link> sorted = new ArrayList<>(links);
            sorted.sort(Comparator.comparing(Link::src));
            notes.closed.addAll(notes.unheard);
            sorted.stream().filter(link -> notes.full.contains(link.to())).forEach(notes.closed::add);
            return new Network(List.copyOf(switches), Map.copyOf(names), Map.copyOf(domains),
                    Collections.unmodifiableList(sorted), notes, Elements.NONE);
        }
    }
}
