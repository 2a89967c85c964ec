package org.espalier.offline.sim.unicast;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.espalier.offline.sim.Simulator;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.ShortestPaths;
import org.espalier.routing.policy.Metric;

/** Each router floods its links whenever they change. The refresh every 30 minutes lies beyond these simulations. */
public final class LinkState implements RoutingProtocol {
    private static final int BYTES_PER_LINK = 6;

    private final Simulator simulator;
    private final Network network;
    private final Hellos hellos;
    private final Map<String, Map<String, Advertisement>> databases = new HashMap<>();
    private final Map<String, ShortestPaths> tables = new HashMap<>();
    private int advertisements;

    public LinkState(Simulator simulator, Network network) {
        this.simulator = simulator;
        this.network = network;
        this.hellos = new Hellos(simulator, network, link -> originate(link.from()));
        network.switches().forEach(router -> databases.put(router, new HashMap<>()));
        network.switches().forEach(this::originate);
    }

    private void originate(String router) {
        receive(router, null, new Advertisement(router, advertisements++, hellos.liveLinksFrom(router)));
    }

    private void receive(String router, Link cameBy, Advertisement news) {
        Advertisement known = databases.get(router).get(news.origin);
        if (known != null && known.sequence >= news.sequence) {
            return;
        }
        databases.get(router).put(news.origin, news);
        tables.remove(router);
        for (Link link : hellos.liveLinksFrom(router)) {
            if (cameBy == null || !link.sameCable(cameBy)) {
                simulator.transmit(link, BYTES_PER_LINK * news.links.size(), () -> receive(link.to(), link, news));
            }
        }
    }

    @Override
    public Optional<Link> nextHop(String router, String destination) {
        Map<String, Advertisement> database = databases.get(router);
        return tables.computeIfAbsent(router, id -> ShortestPaths.from(network, id, Metric.DELAY,
                        link -> database.containsKey(link.from()) && database.get(link.from()).links.contains(link)))
                .route(destination).map(route -> route.links().get(0));
    }

    /** Each other router's advertisement loses about half of its links. */
    @Override
    public void corrupt(String router) {
        for (Advertisement known : new TreeMap<>(databases.get(router)).values()) {
            if (!known.origin.equals(router)) {
                databases.get(router).put(known.origin, new Advertisement(known.origin, known.sequence,
                        known.links.stream().filter(link -> simulator.random().nextBoolean()).toList()));
            }
        }
        tables.remove(router);
    }

    private record Advertisement(String origin, int sequence, List<Link> links) {
    }
}
