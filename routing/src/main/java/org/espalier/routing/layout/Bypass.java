package org.espalier.routing.layout;

import java.util.ArrayList;
import java.util.List;
import org.espalier.routing.forwarding.Action;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.forwarding.Mark;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.forwarding.Priorities;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;
import org.espalier.routing.net.Route;

/**
 * A tagged way round a link: to the switch at its far end or, avoiding that switch, to one of the next. A bypass
 * belongs to its link, and every channel on the link may use it.
 *
 * <p>One with a <i>shared end</i> takes its own tag off, and hands each packet to the channel's flow in the second
 * table as if it had come over the link. Otherwise every channel needs a flow of its own there.
 */
public final class Bypass {
    private final int tag;
    private final Link guarded;
    private final Route route;
    private final boolean hasSharedEnd;

    public Bypass(int tag, Link guarded, Route route, boolean hasSharedEnd) {
        this.tag = tag;
        this.guarded = guarded;
        this.route = route;
        this.hasSharedEnd = hasSharedEnd;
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

    public boolean hasSharedEnd() {
        return hasSharedEnd;
    }

    /** The port by which it leaves its first switch. */
    public long exitPort() {
        return route.links().get(0).src().number();
    }

    /** The port by which it enters its last switch. */
    public long entryPort() {
        return route.links().get(route.hops() - 1).dst().number();
    }

    /** Those between its ends, and those of a shared end. They match the tag and no channel. */
    public List<Flow> flows() {
        List<Flow> flows = new ArrayList<>();
        for (int i = 1; i < route.hops(); i++) {
            Link in = route.links().get(i - 1);
            flows.add(new Flow(new Match(in.to(), in.dst().number(), tag, Match.ANY, null), Priorities.TRANSIT,
                    List.of(Action.output(route.links().get(i).src().number()))));
        }
        if (hasSharedEnd) {
            flows.addAll(List.of(end(Port.UNTAGGED), end(Port.PRIORITY_TAGGED)));
        }
        return flows;
    }

    private Flow end(int tagOnLink) {
        Match match = new Match(route.end(), entryPort(), tag, Mark.of(0, 0, tagOnLink), null);
        return new Flow(match.masking(Mark.kindMask()), Priorities.TRANSIT,
                Action.retagged(tag, tagOnLink, List.of(Action.lookUp(guarded.dst().number()))));
    }

    @Override
    public boolean equals(Object other) {
        return this == other || other instanceof Bypass && tag == ((Bypass) other).tag
                && guarded.equals(((Bypass) other).guarded) && route.equals(((Bypass) other).route)
                && hasSharedEnd == ((Bypass) other).hasSharedEnd;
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
