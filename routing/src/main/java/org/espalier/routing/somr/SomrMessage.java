package org.espalier.routing.somr;

import org.espalier.routing.net.Link;
import org.espalier.routing.net.Route;
import org.espalier.routing.protocol.Message;

/** One hop of a SoMR message. */
public abstract class SomrMessage implements Message {
    private final Link link;

    private SomrMessage(Link link) {
        this.link = link;
    }

    @Override
    public Link link() {
        return link;
    }

    /** Travels a new member's unicast route backwards, to the root. */
    static final class Join extends SomrMessage {
        final Route route;
        final int hopsLeft;
        /** It has met the tree, and the branch from there would break the limits. */
        final boolean refused;

        Join(Route route, int hopsLeft, boolean refused) {
            super(route.links().get(hopsLeft).reversed());
            this.route = route;
            this.hopsLeft = hopsLeft;
            this.refused = refused;
        }
    }

    /** Extends the tree towards a member. */
    abstract static class Extension extends SomrMessage {
        /** Green, it adds its link to the tree and brings the route so far. Blue, it follows a tree link: null. */
        final Route fromRoot;

        private Extension(Link link, Route fromRoot) {
            super(link);
            this.fromRoot = fromRoot;
        }
    }

    /** The first phase's answer, which follows the route that the JOIN came by. */
    static final class Construction extends Extension {
        final Route rest;

        Construction(Link link, Route fromRoot, Route rest) {
            super(link, fromRoot);
            this.rest = rest;
        }
    }

    /** The second phase's search. */
    static final class Grow extends Extension {
        final String member;
        final int branchingsLeft;

        Grow(Link link, Route fromRoot, String member, int branchingsLeft) {
            super(link, fromRoot);
            this.member = member;
            this.branchingsLeft = branchingsLeft;
        }
    }

    /** Takes its link off the tree. */
    static final class Break extends SomrMessage {
        Break(Link treeLink) {
            super(treeLink.reversed());
        }
    }
}
