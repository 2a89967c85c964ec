package org.espalier.routing.net;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.espalier.routing.policy.Limits;

/** A walk over consecutive links, in the direction that packets travel. It may be a single switch. */
public final class Route {
    private final String start;
    private final List<Link> links;

    public Route(String start, List<Link> links) {
        this.start = start;
        this.links = List.copyOf(links);
        String at = start;
        for (Link link : links) {
            if (!link.from().equals(at)) {
                throw new IllegalArgumentException("link " + link + " does not leave " + at);
            }
            at = link.to();
        }
    }

    public static Route at(String switchId) {
        return new Route(switchId, List.of());
    }

    public String start() {
        return start;
    }

    public String end() {
        return links.isEmpty() ? start : links.get(links.size() - 1).to();
    }

    public List<Link> links() {
        return links;
    }

    public int hops() {
        return links.size();
    }

    public List<String> switches() {
        List<String> switches = new ArrayList<>(links.size() + 1);
        switches.add(start);
        links.forEach(link -> switches.add(link.to()));
        return switches;
    }

    public boolean hasLoop() {
        return new HashSet<>(switches()).size() <= links.size();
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
        List<Link> both = new ArrayList<>(links);
        both.addAll(rest.links);
        return new Route(start, both);
    }

    public Route then(Link link) {
        return then(new Route(link.from(), List.of(link)));
    }

    /** What remains after the given number of hops. */
    public Route after(int hops) {
        return new Route(hops == 0 ? start : links.get(hops - 1).to(), links.subList(hops, links.size()));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Route && start.equals(((Route) other).start) && links.equals(((Route) other).links);
    }

    @Override
    public int hashCode() {
        return 31 * start.hashCode() + links.hashCode();
    }

    @Override
    public String toString() {
        return links.isEmpty() ? start : links.toString();
    }
}
