package org.espalier.routing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.net.Route;

/** Networks for tests. Ports 1 and 2 of each switch are left for hosts. */
public final class Networks {
    private static final long MILLISECOND = 1_000_000;

    private final Network.Builder builder = Network.builder();
    private final Map<String, Integer> lastPorts = new HashMap<>();

    /** From links such as {@code A-B:delay:bandwidth:loss}, all numbers optional, and domains as {@code A@east}. */
    public static Network of(String sketch) {
        Networks networks = new Networks();
        for (String word : sketch.trim().split("\\s+")) {
            String[] parts = word.split("[-:@]");
            if (word.contains("@")) {
                networks.builder.domain(parts[0], parts[1]);
            } else {
                networks.link(parts[0], parts[1], parts.length > 2 ? Double.parseDouble(parts[2]) : 1,
                        parts.length > 3 ? Double.parseDouble(parts[3]) : Double.POSITIVE_INFINITY,
                        parts.length > 4 ? Double.parseDouble(parts[4]) : 0);
            }
        }
        return networks.build();
    }

    /** Connected, with bridges, parallel links, links of no delay and many ties. */
    public static Network random(Random random, int mostSwitches) {
        int size = 3 + random.nextInt(mostSwitches - 2);
        Networks networks = new Networks();
        for (int i = 1; i < 2 * size; i++) {
            int a = i < size ? i : random.nextInt(size);
            int b = random.nextInt(i < size ? i : size);
            if (a != b && (i < size || random.nextInt(4) > 0)) {
                networks.link("s" + a, "s" + b, random.nextInt(6), 10 * (1 + random.nextInt(4)), random.nextInt(4));
            }
        }
        return networks.build();
    }

    /** Like a carrier's map: long chains off a few hubs, few rings, some doubled cables, and all delays the same. */
    public static Network backbone(Random random, int size) {
        Networks networks = new Networks();
        for (int i = 1; i < size; i++) {
            int parent = random.nextInt(4) > 0 ? i - 1 : random.nextInt(1 + random.nextInt(i));
            for (int cables = random.nextInt(12) == 0 ? 2 : 1; cables > 0; cables--) {
                networks.link("s" + i, "s" + parent, 1, 100, 0);
            }
        }
        for (int rings = random.nextInt(1 + size / 3); rings > 0; rings--) {
            int a = 1 + random.nextInt(size - 1);
            networks.link("s" + a, "s" + random.nextInt(a), 1, 100, 0);
        }
        return networks.build();
    }

    /** The same switches and links, of which some switches have a second table. */
    public static Network withSecondTables(Network network, Predicate<String> hasOne) {
        Network.Builder builder = Network.builder();
        network.switches().forEach(builder::addSwitch);
        network.links().forEach(builder::addLink);
        network.switches().stream().filter(hasOne).forEach(builder::secondTable);
        return builder.build();
    }

    public static Port host(String switchId) {
        return new Port(switchId, 1);
    }

    /** The route through switches given as {@code "A B C"}. */
    public static Route route(Network network, String switches) {
        String[] ids = switches.split(" ");
        Route route = Route.at(ids[0]);
        for (int i = 1; i < ids.length; i++) {
            route = route.then(link(network, ids[i - 1], ids[i]));
        }
        return route;
    }

    public static Link link(Network network, String from, String to) {
        return network.linksBetween(from, to).get(0);
    }

    public static Network cut(Network network, Link cable) {
        return network.retaining(link -> !link.sameCable(cable));
    }

    public static Network cut(Network network, String from, String to) {
        return cut(network, link(network, from, to));
    }

    public static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    public void link(String a, String b, double delayMillis, double bandwidth, double loss) {
        builder.addCable(new Link(nextPort(a), nextPort(b), Math.round(delayMillis * MILLISECOND), bandwidth, loss));
    }

    public Network build() {
        return builder.build();
    }

    private Port nextPort(String switchId) {
        return new Port(switchId, lastPorts.merge(switchId, 3, (last, first) -> last + 1));
    }
}
