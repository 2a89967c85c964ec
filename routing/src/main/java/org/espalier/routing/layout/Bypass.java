package org.espalier.routing.layout;

import java.util.ArrayList;
import java.util.List;
import org.espalier.routing.forwarding.Action;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.forwarding.Priorities;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Route;

/**
 * A tagged way round a link: to the switch at its far end or, avoiding that switch, to one of the next. A bypass
 * belongs to its link, and every channel on the link may use it.
 */
public final class Bypass {
    private final int tag;
    private final Link guarded;
    private final Route route;

    public Bypass(int tag, Link guarded, Route route) {
        this.tag = tag;
        this.guarded = guarded;
        this.route = route;
    }

    public int tag() {
        return tag;
    }

    public Link guarded() {
        return guarded;
    }

    public Route route() {
        return route;
    }

    /** The port by which it leaves its first switch. */
    public long exitPort() {
        return route.links().get(0).src().number();
    }

    /** The port by which it enters its last switch. */
    public long entryPort() {
        return route.links().get(route.hops() - 1).dst().number();
    }

    /** The flows between its ends, which match the tag and no channel. */
    public List<Flow> transitFlows() {
        List<Flow> flows = new ArrayList<>();
        for (int i = 1; i < route.hops(); i++) {
            Link in = route.links().get(i - 1);
            flows.add(new Flow(new Match(in.to(), in.dst().number(), tag, Match.ANY, null), Priorities.TRANSIT,
                    List.of(Action.output(route.links().get(i).src().number()))));
        }
        return flows;
    }

    @Override
    public boolean equals(Object other) {
        return this == other || other instanceof Bypass && tag == ((Bypass) other).tag
                && guarded.equals(((Bypass) other).guarded) && route.equals(((Bypass) other).route);
    }

    @Override
    public int hashCode() {
        return 31 * guarded.hashCode() + tag;
    }

    @Override
    public String toString() {
        return "tag " + tag + " round " + guarded + " by " + route;
    }
}
