package org.espalier.routing.net;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Some switches and cables, as they are drained or supposed to fail. Immutable. */
public final class Elements {
    public static final Elements NONE = new Elements(List.of(), List.of());

    private final SortedSet<String> switches;
    private final SortedSet<Link> cables = new TreeSet<>(Comparator.comparing(Link::src).thenComparing(Link::dst));

    /** A cable is given by either of its directions. */
    public Elements(Collection<String> switches, Collection<Link> cables) {
        this.switches = new TreeSet<>(switches);
        cables.forEach(link -> this.cables.add(cable(link)));
    }

    /** The inverse of {@link #keys()}. */
    public static Elements parse(Collection<String> keys) {
        List<String> switches = new ArrayList<>();
        List<Link> cables = new ArrayList<>();
        for (String key : keys) {
            int arrow = key.indexOf('>');
            if (arrow < 0) {
                switches.add(key);
            } else {
                cables.add(new Link(Port.parse(key.substring(0, arrow)), Port.parse(key.substring(arrow + 1))));
            }
        }
        return new Elements(switches, cables);
    }

    /** A text for each, by ids. */
    public List<String> keys() {
        return Stream.concat(switches.stream(), cables.stream().map(Link::toString)).collect(Collectors.toList());
    }

    public Set<String> switches() {
        return Collections.unmodifiableSet(switches);
    }

    public Set<Link> cables() {
        return Collections.unmodifiableSet(cables);
    }

    public boolean isEmpty() {
        return switches.isEmpty() && cables.isEmpty();
    }

    /** Whether the link is one of the cables, or starts or ends at one of the switches. */
    public boolean include(Link link) {
        return !isEmpty() && (switches.contains(link.from()) || switches.contains(link.to())
                || cables.contains(cable(link)));
    }

    public Elements and(Elements more) {
        return parse(Stream.concat(keys().stream(), more.keys().stream()).collect(Collectors.toList()));
    }

    /** Without the switches where a route starts or ends, and which it therefore cannot avoid. */
    public Elements except(String... ends) {
        if (Stream.of(ends).noneMatch(switches::contains)) {
            return this;
        }
        Set<String> others = new TreeSet<>(switches);
        Stream.of(ends).forEach(others::remove);
        return new Elements(others, cables);
    }

    /**
     * The links that are left by avoiding as many of the elements as can be.
     *
     * @param suffice whether some links are enough for the purpose
     */
    public Predicate<Link> avoidedWhile(Predicate<Predicate<Link>> suffice) {
        Predicate<Link> usable = link -> true;
        for (String key : keys()) {
            Elements one = parse(List.of(key));
            Predicate<Link> fewer = usable.and(link -> !one.include(link));
            usable = suffice.test(fewer) ? fewer : usable;
        }
        return usable;
    }

    private static Link cable(Link link) {
        return link.src().compareTo(link.dst()) < 0 ? link : link.reversed();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Elements && switches.equals(((Elements) other).switches)
                && cables.equals(((Elements) other).cables);
    }

    @Override
    public int hashCode() {
        return 31 * switches.hashCode() + cables.hashCode();
    }
}
