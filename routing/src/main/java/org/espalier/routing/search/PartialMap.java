package org.espalier.routing.search;

import java.util.HashSet;
import java.util.Set;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;

/** The links that a search has learnt of. A hop on a route reveals both directions of every cable that makes it. */
final class PartialMap {
    private final Network network;
    private final Set<Link> links = new HashSet<>();

    PartialMap(Network network) {
        this.network = network;
    }

    void add(Route route) {
        for (Link hop : route.links()) {
            if (!links.contains(hop)) {
                addLinks(hop.from(), hop.to());
                addLinks(hop.to(), hop.from());
            }
        }
    }

    private void addLinks(String from, String to) {
        for (Link link : network.linksFrom(from)) {
            if (link.to().equals(to)) {
                links.add(link);
            }
        }
    }

    Set<Link> links() {
        return links;
    }
}
