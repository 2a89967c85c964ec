package org.espalier.offline.sim.unicast;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.espalier.offline.sim.Simulator;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.policy.ScoutForm;
import org.espalier.routing.policy.ScoutSettings;
import org.espalier.routing.scout.PathId;
import org.espalier.routing.scout.Scout;
import org.espalier.routing.scout.ScoutRouters;

/** Scout as a routing protocol: every destination floods at the start of every broadcast interval. */
public final class ScoutRouting implements RoutingProtocol {
    public static final long INTERVAL = 2 * Simulator.SECOND;

    private static final int SINGLE_PATH_BYTES = 8;
    private static final int MULTIPATH_BYTES = 16;

    private final Simulator simulator;
    private final Network network;
    private final Map<String, ScoutRouters> floods = new LinkedHashMap<>();

    public ScoutRouting(Simulator simulator, Network network, List<String> destinations, ScoutSettings settings) {
        this.simulator = simulator;
        this.network = network;
        int size = settings.form() == ScoutForm.SINGLE ? SINGLE_PATH_BYTES : MULTIPATH_BYTES;
        for (String destination : destinations) {
            ScoutRouters routers = new ScoutRouters(network, destination, settings, Link::delay);
            floods.put(destination, routers);
            simulator.every(INTERVAL, 0, () -> simulator.deliver(routers.broadcast(), size, routers::receive));
        }
    }

    @Override
    public Optional<Link> nextHop(String router, String destination) {
        return floods.get(destination).paths(router).stream().findFirst().map(Scout::nextHop);
    }

    /** For every destination, the router seems to have had its best Scout from a random neighbour. */
    @Override
    public void corrupt(String router) {
        List<Link> links = network.linksFrom(router);
        floods.values().forEach(routers -> routers.paths(router).stream().findFirst().ifPresent(best -> routers.receive(
                new Scout(links.get(simulator.random().nextInt(links.size())), 1, best.sequence(), PathId.EMPTY))));
    }

    /** In all routers' tables together. */
    public int paths() {
        return floods.values().stream()
                .mapToInt(routers -> network.switches().stream().mapToInt(id -> routers.paths(id).size()).sum()).sum();
    }
}
