package org.espalier.offline.sim.join;

import org.espalier.routing.net.Network;
import org.espalier.routing.policy.Limits;
import org.espalier.routing.protocol.Unicast;

/**
 * A multicast group with limits, in a loaded network.
 *
 * @param network the links that are not saturated, with the delays that they guarantee
 * @param unicast routes over all links, and knows nothing of those delays
 */
public record Group(Network network, Unicast unicast, String root, Limits limits) {
}
