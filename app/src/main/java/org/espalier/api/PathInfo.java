package org.espalier.api;

import java.util.List;
import java.util.Optional;
import org.onosproject.net.ConnectPoint;

/** One of several routes between two switches. */
public final class PathInfo {
    private final List<String> route;
    private final List<ConnectPoint> exits;
    private final double delayMs;
    private final Integer weight;

    public PathInfo(List<String> route, List<ConnectPoint> exits, double delayMs, Integer weight) {
        this.route = List.copyOf(route);
        this.exits = List.copyOf(exits);
        this.delayMs = delayMs;
        this.weight = weight;
    }

    public List<String> route() {
        return route;
    }

    /** The port by which it leaves each switch but the last. */
    public List<ConnectPoint> exits() {
        return exits;
    }

    public double delayMs() {
        return delayMs;
    }

    /** Its share of a multipath channel's flows, against the other paths'. */
    public Optional<Integer> weight() {
        return Optional.ofNullable(weight);
    }
}
