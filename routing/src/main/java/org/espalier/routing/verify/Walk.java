package org.espalier.routing.verify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.espalier.routing.forwarding.Action;
import org.espalier.routing.forwarding.Bucket;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.forwarding.Group;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.layout.Sender;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;

/** One packet and all its copies, followed through the switches' tables as OpenFlow 1.3 would handle them. */
final class Walk {
    /** No mark has a multicast bit set, as this has. */
    private static final long UNMARKED = 1L << 40;
    /** A packet that a loop tags again on each round never repeats itself. */
    private static final int MOST_TAGS = 4;

    /** The copies that left by each port with no link, and with which tag. */
    final Map<Port, Integer> copies = new HashMap<>();
    final Set<Port> doublyTagged = new TreeSet<>();
    final Set<Port> loops = new TreeSet<>();
    /** The links that a copy crossed or a bucket watched: no other link's failure could alter this walk. */
    final Set<Link> consulted = new LinkedHashSet<>();
    /** The most buckets in any SELECT group that the packet met. */
    int choices = 1;

    private final Network network;
    private final Map<String, List<Flow>> tables;
    private final Sender sender;
    private final Failure failure;
    private final int choice;
    private final Set<Packet> onTheWay = new HashSet<>();
    private final Map<Packet, Integer> arrivals = new HashMap<>();

    /** Each table is in falling priority. A SELECT group takes the bucket that {@code choice} counts to. */
    Walk(Network network, Map<String, List<Flow>> tables, Sender sender, Port entrance, Failure failure,
         int choice) {
        this.network = network;
        this.tables = tables;
        this.sender = sender;
        this.failure = failure;
        this.choice = choice;
        if (network.has(entrance.switchId()) && !failure.kills(entrance.switchId())) {
            arrive(new Packet(entrance.physical(), entrance.isTagged() ? List.of(entrance.vlan()) : List.of(),
                    UNMARKED));
        }
    }

    private void arrive(Packet packet) {
        if (onTheWay.contains(packet) || packet.tags.size() > MOST_TAGS) {
            loops.add(packet.in);
        } else if (arrivals.merge(packet, 1, Integer::sum) <= 2) {
            // Two copies show a duplicate; following every further one could take exponential time.
            onTheWay.add(packet);
            lookUp(packet, false, packet.in.number());
            onTheWay.remove(packet);
        }
    }

    /** In the second table, {@code port} is the one that the first has named. */
    private void lookUp(Packet packet, boolean inSecondTable, long port) {
        tables.getOrDefault(packet.in.switchId(), List.of()).stream()
                .filter(flow -> flow.match().isInSecondTable() == inSecondTable && matches(flow.match(), packet, port))
                .findFirst().ifPresent(flow -> apply(flow.actions(), packet));
    }

    private boolean matches(Match match, Packet packet, long port) {
        return (match.inPort() == Match.ANY || match.inPort() == port)
                && (match.tag() == Match.ANY || match.tag() == packet.outerTag())
                && match.takesMark(packet.mark)
                && (match.sender().isEmpty() || match.sender().equals(sender.address()));
    }

    private void apply(List<Action> actions, Packet arrived) {
        Packet packet = arrived;
        for (Action action : actions) {
            switch (action.kind()) {
                case OUTPUT:
                    if (action.value() != packet.in.number()) {
                        send(packet, packet.port(action.value()));
                    }
                    break;
                case IN_PORT:
                    send(packet, packet.in);
                    break;
                case GROUP:
                    for (Bucket bucket : taken(action.group(), packet)) {
                        apply(bucket.actions(), packet);
                    }
                    break;
                case LOOK_UP:
                    lookUp(packet, true, action.value());
                    break;
                case TAP:
                    break;
                default:
                    packet = packet.rewritten(action);
            }
        }
    }

    private List<Bucket> taken(Group group, Packet packet) {
        List<Bucket> buckets = group.buckets();
        if (group.type() == Group.Type.FAILOVER) {
            return buckets.stream().filter(bucket -> isLive(packet.port(bucket.watchedPort()))).findFirst()
                    .map(List::of).orElse(List.of());
        }
        if (group.type() == Group.Type.SELECT && !buckets.isEmpty()) {
            choices = Math.max(choices, buckets.size());
            return List.of(buckets.get(choice % buckets.size()));
        }
        return buckets;
    }

    private boolean isLive(Port watched) {
        return watched.number() == Bucket.UNWATCHED
                || consult(watched).filter(link -> !failure.kills(link)).isPresent();
    }

    private void send(Packet packet, Port out) {
        Optional<Link> link = consult(out);
        if (link.isPresent()) {
            if (!failure.kills(link.get())) {
                arrive(new Packet(link.get().dst(), packet.tags, packet.mark));
            }
        } else if (packet.tags.size() <= 1) {
            copies.merge(out.onVlan(packet.outerTag()), 1, Integer::sum);
        } else {
            doublyTagged.add(out);
        }
    }

    private Optional<Link> consult(Port port) {
        Optional<Link> link = network.linkFrom(port);
        link.ifPresent(consulted::add);
        return link;
    }

    private static final class Packet {
        final Port in;
        /** The outermost first. */
        final List<Integer> tags;
        final long mark;

        Packet(Port in, List<Integer> tags, long mark) {
            this.in = in;
            this.tags = tags;
            this.mark = mark;
        }

        Port port(long number) {
            return new Port(in.switchId(), number);
        }

        int outerTag() {
            return tags.isEmpty() ? Match.UNTAGGED : tags.get(0);
        }

        Packet rewritten(Action action) {
            if (action.kind() == Action.Kind.MARK) {
                return new Packet(in, tags, action.value());
            }
            List<Integer> changed = new ArrayList<>(tags);
            if (action.kind() == Action.Kind.PUSH_TAG) {
                changed.add(0, (int) action.value());
            } else if (!changed.isEmpty() && action.kind() == Action.Kind.SET_TAG) {
                changed.set(0, (int) action.value());
            } else if (!changed.isEmpty()) {
                changed.remove(0);
            }
            return new Packet(in, changed, mark);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Packet && in.equals(((Packet) other).in) && tags.equals(((Packet) other).tags)
                    && mark == ((Packet) other).mark;
        }

        @Override
        public int hashCode() {
            return (in.hashCode() * 31 + tags.hashCode()) * 31 + Long.hashCode(mark);
        }
    }
}
