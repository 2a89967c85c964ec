package org.espalier.routing.protocol;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.net.ShortestPaths;
import org.espalier.routing.policy.Metric;

/** The hop-count routing that the papers' multicast protocols stand on. It fills its tables as it is asked. */
public final class Unicast {
    private final Network network;
    private final Map<String, ShortestPaths> tables = new HashMap<>();

    public Unicast(Network network) {
        this.network = network;
    }

    public Network network() {
        return network;
    }

    public Optional<Route> route(String from, String to) {
        return table(to).route(from);
    }

    /** {@link Long#MAX_VALUE} with no route. */
    public long hops(String from, String to) {
        return table(to).cost(from);
    }

    /** The route that data takes to a member whose join was forwarded towards the root. */
    public Optional<Route> reversePath(String root, String member) {
        return network.pathsFrom(root, Metric.HOPS).route(member);
    }

    private ShortestPaths table(String destination) {
        return tables.computeIfAbsent(destination, to -> ShortestPaths.into(network, to, Metric.HOPS, link -> true));
    }
}
