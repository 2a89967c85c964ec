package org.espalier.offline.sim.unicast;

import static org.espalier.offline.sim.Simulator.MILLISECOND;
import static org.espalier.offline.sim.Simulator.SECOND;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.espalier.offline.sim.Simulator;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;

/** Like RIP, with poisoned reverse: changes go to the neighbours at once, and the whole table every 30 seconds. */
public final class DistanceVector implements RoutingProtocol {
    private static final int BYTES_PER_ENTRY = 6;
    private static final long PERIOD = 30 * SECOND;
    /** Changes that come this close together go in one message. */
    private static final long GATHERING = 10 * MILLISECOND;
    private static final long INFINITY = Long.MAX_VALUE / 2;
    private static final Choice NO_ROUTE = new Choice(null, INFINITY);

    private final Simulator simulator;
    private final List<String> destinations;
    private final Hellos hellos;
    private final Map<String, Router> routers = new HashMap<>();

    public DistanceVector(Simulator simulator, Network network, List<String> destinations) {
        this.simulator = simulator;
        this.destinations = destinations;
        this.hellos = new Hellos(simulator, network, link -> routers.get(link.from()).onLinkChange(link));
        for (String id : network.switches()) {
            Router router = new Router(id);
            routers.put(id, router);
            router.reconsider(destinations);
            simulator.every(PERIOD, PERIOD + simulator.random().nextLong(PERIOD), () -> router.announce(destinations));
        }
    }

    @Override
    public Optional<Link> nextHop(String router, String destination) {
        return Optional.ofNullable(routers.get(router).choice(destination).link);
    }

    /** Every neighbour seems to have offered a random cost, up to twice the real one, for every destination. */
    @Override
    public void corrupt(String id) {
        Router router = routers.get(id);
        for (Link link : hellos.liveLinksFrom(id)) {
            for (String destination : destinations) {
                long cost = Math.min(router.choice(destination).cost, INFINITY / 4);
                router.offersOn(link).put(destination, simulator.random().nextLong(2 * cost + 1));
            }
        }
        router.reconsider(destinations);
    }

    private record Choice(Link link, long cost) {
    }

    private final class Router {
        private final String id;
        private final Map<Link, Map<String, Long>> offers = new HashMap<>();
        private final Map<String, Choice> table = new HashMap<>();
        private final Set<String> changed = new LinkedHashSet<>();

        Router(String id) {
            this.id = id;
        }

        Choice choice(String destination) {
            return table.getOrDefault(destination, NO_ROUTE);
        }

        Map<String, Long> offersOn(Link link) {
            return offers.computeIfAbsent(link, any -> new HashMap<>());
        }

        void onLinkChange(Link link) {
            reconsider(destinations);
            if (hellos.liveLinksFrom(id).contains(link)) {
                send(link, destinations);
            }
        }

        void reconsider(Collection<String> affected) {
            List<Link> links = hellos.liveLinksFrom(id);
            for (String destination : affected) {
                Choice best = destination.equals(id) ? new Choice(null, 0) : NO_ROUTE;
                for (Link link : links) {
                    long cost = link.delay() + offersOn(link).getOrDefault(destination, INFINITY);
                    best = cost < best.cost ? new Choice(link, cost) : best;
                }
                if (!best.equals(choice(destination))) {
                    table.put(destination, best);
                    noteChange(destination);
                }
            }
        }

        private void noteChange(String destination) {
            if (changed.isEmpty()) {
                simulator.after(GATHERING, () -> {
                    announce(List.copyOf(changed));
                    changed.clear();
                });
            }
            changed.add(destination);
        }

        void announce(List<String> entries) {
            hellos.liveLinksFrom(id).forEach(link -> send(link, entries));
        }

        private void send(Link link, List<String> entries) {
            Map<String, Long> vector = new HashMap<>();
            for (String destination : entries) {
                Choice choice = choice(destination);
                boolean poisoned = choice.link != null && choice.link.to().equals(link.to());
                vector.put(destination, poisoned ? INFINITY : choice.cost);
            }
            simulator.transmit(link, BYTES_PER_ENTRY * entries.size(), () -> {
                Router neighbour = routers.get(link.to());
                neighbour.offersOn(link.reversed()).putAll(vector);
                neighbour.reconsider(entries);
            });
        }
    }
}
