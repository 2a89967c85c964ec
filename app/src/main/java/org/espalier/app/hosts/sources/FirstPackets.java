package org.espalier.app.hosts.sources;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.espalier.app.hosts.igmp.Datagram;
import org.espalier.app.hosts.igmp.Drop;
import org.espalier.app.hosts.membership.Drops;
import org.espalier.app.hosts.membership.FairQueue;
import org.espalier.app.hosts.membership.RateCap;
import org.espalier.app.hosts.sources.FindAudience.Audience;
import org.espalier.routing.net.Port;

/**
 * Delivers the packets that reach the controller before their tree is in the switches. No flow has forwarded such a
 * packet, so each receiver gets it once. It goes as soon as the tree is planned. For any thread.
 */
final class FirstPackets {
    /** For each port that packets come in by. */
    static final int MOST_HELD = 1000;
    static final int COPIES_PER_SECOND = 10_000;

    private final Executor loop;
    private final Function<Inflow, CompletableFuture<Audience>> owners;
    private final Outlet outlet;
    private final Drops drops;
    private final LongSupplier clock;
    private final FairQueue turns;
    private final RateCap copies = new RateCap();
    private final Map<Inflow, List<Packet>> waiting = new HashMap<>();
    private final Map<Port, Integer> waitingAt = new HashMap<>();

    /** Sends a frame out of a port. */
    @FunctionalInterface
    interface Outlet {
        void send(Port port, byte[] frame, int marking);
    }

    FirstPackets(Executor loop, Function<Inflow, CompletableFuture<Audience>> owners, Outlet outlet, Drops drops,
                 LongSupplier clock) {
        this.loop = loop;
        this.owners = owners;
        this.outlet = outlet;
        this.drops = drops;
        this.clock = clock;
        turns = new FairQueue(loop, MOST_HELD);
    }

    /** {@code admission} tells in the end whether the stream has got a channel. */
    synchronized void offer(Inflow inflow, Datagram datagram, CompletableFuture<Boolean> admission) {
        if (!admission.getNow(true)) {
            return;
        }
        if (waitingAt.getOrDefault(inflow.port.physical(), 0) >= MOST_HELD) {
            drops.count(inflow.port, Drop.OVER_FIRST_PACKETS, 1);
            return;
        }
        waitingAt.merge(inflow.port.physical(), 1, Integer::sum);
        boolean isAsked = waiting.containsKey(inflow);
        waiting.computeIfAbsent(inflow, key -> new ArrayList<>()).add(new Packet(datagram));
        if (!isAsked) {
            loop.execute(() -> ask(inflow, admission));
        }
    }

    /** Each batch asks anew, so none goes to a port that has left. The question can overtake that for admission. */
    private void ask(Inflow inflow, CompletableFuture<Boolean> admission) {
        owners.apply(inflow).thenCompose(audience -> audience.isFor(inflow)
                ? CompletableFuture.completedFuture(audience) : admission.thenCompose(isAdmitted ->
                        isAdmitted ? owners.apply(inflow) : CompletableFuture.completedFuture(audience)))
                .whenCompleteAsync((audience, error) -> deliver(inflow, take(inflow),
                        error == null && audience.isFor(inflow) ? audience.receivers() : List.of()), loop);
    }

    private synchronized List<Packet> take(Inflow inflow) {
        List<Packet> packets = waiting.remove(inflow);
        waitingAt.compute(inflow.port.physical(), (port, all) -> all == packets.size() ? null : all - packets.size());
        return packets;
    }

    private void deliver(Inflow inflow, List<Packet> packets, List<Port> receivers) {
        Port port = inflow.port.physical();
        for (Packet packet : receivers.isEmpty() ? List.<Packet>of() : packets) {
            if (!copies.admits(port, receivers.size(), COPIES_PER_SECOND, clock.getAsLong()) || !turns.offer(port,
                    () -> receivers.forEach(receiver -> outlet.send(receiver, packet.frame, packet.marking)))) {
                drops.count(port, Drop.OVER_FIRST_PACKETS, 1);
            }
        }
    }

    private static final class Packet {
        final byte[] frame;
        final int marking;

        Packet(Datagram datagram) {
            frame = datagram.delivered();
            marking = datagram.marking();
        }
    }
}
