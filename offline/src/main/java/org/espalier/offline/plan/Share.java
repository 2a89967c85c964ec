package org.espalier.offline.plan;

import org.espalier.routing.net.Route;

/** One path of a multipath channel, and the percentage of the flows that it is meant to carry. */
public record Share(Route route, double percent) {
}
