package org.espalier.offline.sim.unicast;

import static org.espalier.offline.sim.Simulator.SECOND;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.espalier.offline.sim.Simulator;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;

/** Neighbours greet each other every second. Four missed Hellos take a link down, and one brings it back. */
final class Hellos {
    private static final int BYTES = 4;
    private static final long SILENCE = 4 * SECOND + SECOND / 100;

    private final Network network;
    private final Map<Link, Long> lastHeard = new HashMap<>();
    private final Set<Link> down = new HashSet<>();

    /** Tells {@code onChange} of each link that the router at its start sees go down or come up. */
    Hellos(Simulator simulator, Network network, Consumer<Link> onChange) {
        this.network = network;
        for (Link link : network.links()) {
            simulator.every(SECOND, simulator.random().nextLong(SECOND), () -> {
                simulator.transmit(link.reversed(), BYTES, () -> {
                    lastHeard.put(link, simulator.now());
                    if (down.remove(link)) {
                        onChange.accept(link);
                    }
                });
                if (simulator.now() - lastHeard.getOrDefault(link, 0L) > SILENCE && down.add(link)) {
                    onChange.accept(link);
                }
            });
        }
    }

    List<Link> liveLinksFrom(String router) {
        return network.linksFrom(router).stream().filter(link -> !down.contains(link)).toList();
    }
}
