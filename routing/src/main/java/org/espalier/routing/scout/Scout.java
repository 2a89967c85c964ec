package org.espalier.routing.scout;

import org.espalier.routing.net.Link;
import org.espalier.routing.protocol.Message;

/** An offer of a path to the destination that flooded it. The router that keeps it has a routing table entry. */
public final class Scout implements Message {
    private final Link nextHop;
    private final long cost;
    private final int sequence;
    private final PathId id;

    public Scout(Link nextHop, long cost, int sequence, PathId id) {
        this.nextHop = nextHop;
        this.cost = cost;
        this.sequence = sequence;
        this.id = id;
    }

    /** The path's first link. The Scout itself came the other way. */
    public Link nextHop() {
        return nextHop;
    }

    @Override
    public Link link() {
        return nextHop.reversed();
    }

    /** Of the whole path, with its first link. */
    public long cost() {
        return cost;
    }

    /** The number of its broadcast interval. */
    public int sequence() {
        return sequence;
    }

    public PathId id() {
        return id;
    }
}
