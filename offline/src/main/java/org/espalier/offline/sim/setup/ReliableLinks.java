package org.espalier.offline.sim.setup;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.espalier.offline.sim.Simulator;
import org.espalier.routing.net.Link;

/** Hard state's delivery: a message is sent again until it is acknowledged, and is handled once and in order. */
final class ReliableLinks {
    private final Simulator simulator;
    private final Map<Link, Direction> directions = new HashMap<>();

    ReliableLinks(Simulator simulator) {
        this.simulator = simulator;
    }

    void send(Link link, Runnable onDelivery) {
        Direction direction = directions.computeIfAbsent(link, Direction::new);
        direction.unacknowledged.add(direction.sent);
        direction.transmit(direction.sent++, onDelivery);
    }

    private final class Direction {
        private final Link link;
        private final Set<Integer> unacknowledged = new HashSet<>();
        private final Map<Integer, Runnable> waiting = new HashMap<>();
        private int sent;
        private int delivered;

        Direction(Link link) {
            this.link = link;
        }

        void transmit(int number, Runnable onDelivery) {
            if (unacknowledged.contains(number)) {
                simulator.transmit(link, 0, () -> arrive(number, onDelivery));
                simulator.after(simulator.roundTrip(link) + 1, () -> transmit(number, onDelivery));
            }
        }

        private void arrive(int number, Runnable onDelivery) {
            simulator.transmit(link.reversed(), 0, () -> unacknowledged.remove(number));
            if (number >= delivered) {
                waiting.put(number, onDelivery);
            }
            while (waiting.containsKey(delivered)) {
                waiting.remove(delivered++).run();
            }
        }
    }
}
