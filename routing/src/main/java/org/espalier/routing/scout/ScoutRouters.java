package org.espalier.routing.scout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.policy.ScoutSettings;

/** Every router's Scout state for one destination. Whoever delivers the Scouts decides their order and their losses. */
public final class ScoutRouters {
    private final Network network;
    private final String destination;
    private final ScoutSettings settings;
    private final ToLongFunction<Link> cost;
    private final Map<String, ScoutRouter> routers = new HashMap<>();

    /** Every link's cost must be positive. */
    public ScoutRouters(Network network, String destination, ScoutSettings settings, ToLongFunction<Link> cost) {
        this.network = network;
        this.destination = destination;
        this.settings = settings;
        this.cost = cost;
    }

    /** The Scouts with which the destination starts its next broadcast interval. */
    public List<Scout> broadcast() {
        return router(destination).originate();
    }

    /** Hands a Scout to its addressee, and returns what that router sends. */
    public List<Scout> receive(Scout scout) {
        String addressee = scout.nextHop().from();
        return addressee.equals(destination) ? List.of() : router(addressee).receive(scout);
    }

    /** A router's paths, the cheapest first. */
    public List<Scout> paths(String switchId) {
        return router(switchId).paths();
    }

    /**
     * The walk of a packet sent along one of a router's paths. Each router matches the packet's ID by prefix, or else
     * moves the packet to its own best path. Empty if the packet is dropped or never arrives.
     */
    public Optional<Route> follow(Scout path) {
        List<Link> links = new ArrayList<>(List.of(path.nextHop()));
        PathId id = path.id();
        for (String at = path.nextHop().to(); !at.equals(destination); at = links.get(links.size() - 1).to()) {
            List<Scout> known = paths(at);
            if (known.isEmpty() || links.size() > network.links().size()) {
                return Optional.empty();
            }
            Optional<Scout> match = matching(known, id);
            id = match.isPresent() ? id : known.get(0).id();
            links.add(match.orElse(known.get(0)).nextHop());
        }
        return Optional.of(new Route(path.nextHop().from(), links));
    }

    private static Optional<Scout> matching(List<Scout> paths, PathId id) {
        return paths.stream().filter(path -> path.id().isPrefixOf(id)).findFirst();
    }

    private ScoutRouter router(String switchId) {
        return routers.computeIfAbsent(switchId, id -> new ScoutRouter(settings, network.linksInto(id), cost));
    }
}
