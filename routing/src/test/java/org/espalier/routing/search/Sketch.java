package org.espalier.routing.search;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;

/** Networks for the tests of the searches, Scout and SoMR. */
public final class Sketch {
    private Sketch() {
    }

    /** Cables such as {@code "A-B B-C:5"}, with a delay in milliseconds after the colon, or else 1. */
    public static Network of(String cables) {
        Network.Builder builder = Network.builder();
        Map<String, Integer> ports = new HashMap<>();
        for (String cable : cables.split(" ")) {
            String[] parts = cable.split("[-:]");
            builder.addCable(new Link(new Port(parts[0], ports.merge(parts[0], 1, Integer::sum)),
                    new Port(parts[1], ports.merge(parts[1], 1, Integer::sum)),
                    (parts.length > 2 ? Long.parseLong(parts[2]) : 1) * Link.DEFAULT_DELAY,
                    Double.POSITIVE_INFINITY, 0));
        }
        return builder.build();
    }

    /** A connected network of 3 to 20 switches from s0 up, with some parallel links. */
    public static Network random(Random random) {
        int size = 3 + random.nextInt(18);
        StringBuilder cables = new StringBuilder();
        for (int i = 1, count = size + random.nextInt(size); i < count; i++) {
            int from = i < size ? i : 1 + random.nextInt(size - 1);
            cables.append(String.format("s%d-s%d:%d ", from, random.nextInt(from), 1 + random.nextInt(9)));
        }
        return of(cables.toString());
    }

    public static String anySwitch(Network network, Random random) {
        return network.switches().get(random.nextInt(network.switches().size()));
    }
}
