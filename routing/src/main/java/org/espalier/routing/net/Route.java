package org.espalier.routing.net;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.function.Predicate;
import org.espalier.routing.policy.Limits;

/** A walk over consecutive links, in the direction that packets travel. It may be a single switch. */
public final class Route {
    private final String start;
    private final Link[] links;

    public Route(String start, List<Link> links) {
        this(start, links.toArray(new Link[0]));
        String at = start;
        for (Link link : this.links) {
            if (!link.from().equals(at)) {
                throw new IllegalArgumentException("link " + link + " does not leave " + at);
            }
            at = link.to();
        }
    }

    /** Takes over links that are known to follow one another. */
    private Route(String start, Link[] links) {
        this.start = start;
        this.links = links;
    }

    public static Route at(String switchId) {
        return new Route(switchId, List.of());
    }

    public String start() {
        return start;
    }

    public String end() {
        return links.length == 0 ? start : links[links.length - 1].to();
    }

    public List<Link> links() {
        return Collections.unmodifiableList(Arrays.asList(links));
    }

    public boolean allLinks(Predicate<Link> test) {
        for (Link link : links) {
            if (!test.test(link)) {
                return false;
            }
        }
        return true;
    }

    public int hops() {
        return links.length;
    }

    public List<String> switches() {
        List<String> switches = new ArrayList<>(links.length + 1);
        switches.add(start);
        links().forEach(link -> switches.add(link.to()));
        return switches;
    }

    public boolean hasLoop() {
        return new HashSet<>(switches()).size() <= links.length;
    }

    /** In nanoseconds. */
    public long delay() {
        long delay = 0;
        for (Link link : links) {
            delay += link.delay();
        }
        return delay;
    }

    /** In percent, taking the links' losses as independent. */
    public double loss() {
        double delivered = 1;
        for (Link link : links) {
            delivered *= 1 - link.loss() / 100;
        }
        return 100 * (1 - delivered);
    }

    public boolean meets(Limits limits) {
        return limits.isNone() || limits.allow(delay(), loss());
    }

    /** This route, continued by one that starts where it ends. */
    public Route then(Route rest) {
        if (rest.links.length > 0 && !rest.start.equals(end())) {
            throw new IllegalArgumentException("route " + rest + " does not leave " + end());
        }
        Link[] both = Arrays.copyOf(links, links.length + rest.links.length);
        System.arraycopy(rest.links, 0, both, links.length, rest.links.length);
        return new Route(start, both);
    }

    public Route then(Link link) {
        return then(new Route(link.from(), List.of(link)));
    }

    /** What remains after the given number of hops. */
    public Route after(int hops) {
        return hops == 0 ? this : new Route(links[hops - 1].to(), Arrays.copyOfRange(links, hops, links.length));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Route && start.equals(((Route) other).start)
                && Arrays.equals(links, ((Route) other).links);
    }

    @Override
    public int hashCode() {
        return 31 * start.hashCode() + Arrays.hashCode(links);
    }

    @Override
    public String toString() {
        return links.length == 0 ? start : Arrays.toString(links);
    }
}
