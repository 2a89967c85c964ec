package org.espalier.offline.sim.unicast;

import java.util.Optional;
import org.espalier.routing.net.Link;

/** A unicast routing protocol, running on every router of a simulated network. A link's cost is its delay. */
public interface RoutingProtocol {
    Optional<Link> nextHop(String router, String destination);

    /** Overwrites a router's routing state with wrong but plausible values. */
    void corrupt(String router);
}
