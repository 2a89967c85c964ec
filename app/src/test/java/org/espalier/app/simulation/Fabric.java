package org.espalier.app.simulation;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.espalier.api.ChannelId;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;

/** The switches and cables as they really are: a ring with some chords, and perhaps a spur. */
final class Fabric {
    static final int HOST_PORTS = 2;
    static final double CAPACITY_MBPS = 100;

    final Map<String, SimSwitch> switches = new LinkedHashMap<>();
    final Map<Port, Link> links = new LinkedHashMap<>();
    /** These two have both directions of their cables. */
    final Set<Link> cut = new HashSet<>();
    final Set<Link> everFailed = new HashSet<>();
    /** The directions that drop everything. */
    final Set<Link> silent = new HashSet<>();
    /** The directions that drop every other probe, as a full queue would. */
    final Set<Link> congested = new HashSet<>();
    long lastChangedAt;

    Fabric(Timeline time, BiConsumer<ChannelId, Boolean> onChange) {
        int ring = time.between(3, 6);
        List<String> ids = IntStream.range(0, ring + time.between(0, 1)).mapToObj(i -> "of:" + (char) ('a' + i))
                .map(String::intern).collect(Collectors.toList());
        ids.forEach(id -> switches.put(id, new SimSwitch(id, time, onChange)));
        int ofFour = time.pick(List.of(0, 2, 4, 4, 4));
        switches.values().forEach(each -> each.hasSecondTable = time.between(1, 4) <= ofFour);
        for (int i = 0; i < ids.size(); i++) {
            connect(ids.get(i), ids.get(i < ring ? (i + 1) % ring : 0), time);
        }
        for (int chords = time.between(0, 2); chords > 0; chords--) {
            int from = time.between(0, ring - 2);
            connect(ids.get(from), ids.get(time.between(from + 1, ring - 1)), time);
        }
    }

    boolean hasCarrier(Link link) {
        return !cut.contains(link) && !switches.get(link.from()).isDead && !switches.get(link.to()).isDead;
    }

    boolean carries(Link link) {
        return hasCarrier(link) && !silent.contains(link) && !switches.get(link.from()).isHung
                && !switches.get(link.to()).isHung;
    }

    boolean isSilentEitherWay(Link link) {
        return silent.contains(link) || silent.contains(link.reversed());
    }

    List<Link> linksFrom(String switchId) {
        return links.values().stream().filter(link -> link.from().equals(switchId)).collect(Collectors.toList());
    }

    private void connect(String a, String b, Timeline time) {
        Link link = new Link(freePort(a), freePort(b), time.between(1, 4) * Link.DEFAULT_DELAY, CAPACITY_MBPS, 0);
        links.put(link.src(), link);
        links.put(link.dst(), link.reversed());
    }

    private Port freePort(String switchId) {
        return new Port(switchId, HOST_PORTS + 1 + linksFrom(switchId).size());
    }

    void countPacket(SimRule rule) {
        switches.get(rule.switchId()).packets.merge(rule.id(), 1L, Long::sum);
    }
}
