package org.espalier.app.hosts.loops;

import java.security.SecureRandom;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.espalier.api.LoopInfo;
import org.espalier.app.hosts.igmp.LoopProbe;
import org.espalier.app.model.Ports;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.onlab.packet.IpAddress;

/**
 * The loops that end at this node's ports. A packet that has come back does not tell where it left, so a probe is sent
 * out of each port that gets its stream. A loop stands for as long as its probes keep coming back. On the loop.
 */
final class Loops {
    static final long PROBE_MILLIS = 4000;
    /** Two probes may be lost, or a mute may hide the packets. */
    static final long STANDS_MILLIS = 3 * PROBE_MILLIS;

    private static final Random NUMBERS = new SecureRandom();

    private final Wiring wiring;
    private final Map<Port, Inlet> inlets = new HashMap<>();
    private final Map<Long, Probe> probes = new HashMap<>();

    /** The surroundings. */
    interface Wiring {
        /** Tells on the loop, if it can be found out, which ports get a stream. */
        void findReceivers(IpAddress source, IpAddress group, Consumer<List<Port>> then);

        void send(Port port, byte[] frame);

        long now();
    }

    Loops(Wiring wiring) {
        this.wiring = wiring;
    }

    /**
     * A marked packet has come in.
     *
     * @param isSure whether that shows a loop. At a port where no source sends, it may have come by a link that ONOS
     *               has yet to find.
     */
    void cameBack(Port port, IpAddress source, IpAddress group, boolean isSure) {
        Inlet inlet = inlets.computeIfAbsent(port.physical(), key -> new Inlet());
        long now = wiring.now();
        if (isSure) {
            inlet.unexplained = Return.again(inlet.unexplained, port, source, group, now);
        }
        if (inlet.byExit.isEmpty() && now >= inlet.quietUntil && group.isMulticast()) {
            inlet.quietUntil = now + PROBE_MILLIS;
            probe(source, group, exit -> true);
        }
    }

    void probeCameBack(Port port, long number) {
        Probe probe = probes.get(number);
        if (probe != null) {
            inlets.computeIfAbsent(port.physical(), key -> new Inlet()).byExit.compute(probe.exit,
                    (exit, old) -> Return.again(old, port, probe.source, probe.group, wiring.now()));
        }
    }

    /** Every {@link #PROBE_MILLIS}. A port that no longer gets the stream is not probed, and so its loop ends. */
    void review() {
        long now = wiring.now();
        probes.values().removeIf(probe -> now - probe.sentAt > PROBE_MILLIS);
        for (Inlet inlet : inlets.values()) {
            inlet.byExit.values().removeIf(seen -> seen.isOver(now));
            inlet.byExit.forEach((exit, seen) -> probe(seen.source, seen.group, exit::equals));
            if (inlet.unexplained != null && (inlet.unexplained.isOver(now) || !inlet.byExit.isEmpty())) {
                inlet.unexplained = null;
            }
        }
        inlets.values().removeIf(inlet -> inlet.byExit.isEmpty() && inlet.unexplained == null
                && now >= inlet.quietUntil);
    }

    List<LoopInfo> describe(Network names) {
        List<LoopInfo> loops = new ArrayList<>();
        for (Inlet inlet : inlets.values()) {
            inlet.byExit.forEach((exit, seen) -> loops.add(seen.describe(names, exit)));
            if (inlet.byExit.isEmpty() && inlet.unexplained != null) {
                loops.add(inlet.unexplained.describe(names, null));
            }
        }
        return loops;
    }

    /** The numbers are random, so that no host can blame another port. */
    private void probe(IpAddress source, IpAddress group, Predicate<Port> exits) {
        wiring.findReceivers(source, group, receivers -> receivers.stream().filter(exits).forEach(exit -> {
            long number = NUMBERS.nextLong();
            probes.put(number, new Probe(exit, source, group, wiring.now()));
            wiring.send(exit, LoopProbe.frame(source, group, number));
        }));
    }

    /** What is known of the loops into one physical port. */
    private static final class Inlet {
        final Map<Port, Return> byExit = new HashMap<>();
        Return unexplained;
        long quietUntil = Long.MIN_VALUE;
    }

    private static final class Probe {
        final Port exit;
        final IpAddress source;
        final IpAddress group;
        final long sentAt;

        Probe(Port exit, IpAddress source, IpAddress group, long sentAt) {
            this.exit = exit;
            this.source = source;
            this.group = group;
            this.sentAt = sentAt;
        }
    }

    private static final class Return {
        final Instant since = Instant.ofEpochMilli(System.currentTimeMillis());
        Port port;
        IpAddress source;
        IpAddress group;
        long seenAt;

        static Return again(Return old, Port port, IpAddress source, IpAddress group, long now) {
            Return seen = old == null ? new Return() : old;
            seen.port = port;
            seen.source = source;
            seen.group = group;
            seen.seenAt = now;
            return seen;
        }

        boolean isOver(long now) {
            return now - seenAt >= STANDS_MILLIS;
        }

        LoopInfo describe(Network names, Port exit) {
            return new LoopInfo(Ports.toOnos(port), names.name(port), exit == null ? null : Ports.toOnos(exit),
                    exit == null ? null : names.name(exit), since.toString());
        }
    }
}
