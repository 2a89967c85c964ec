package org.espalier.app.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.espalier.api.ChannelId;
import org.espalier.routing.forwarding.Action;
import org.espalier.routing.forwarding.Bucket;
import org.espalier.routing.forwarding.Group;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;

/** One packet and all its copies, followed through the switches' tables and the real cables. */
final class PacketWalk {
    private static final int MOST_HOPS = 40;

    /** The route of each copy that a host got. */
    final Map<Port, List<List<Link>>> delivered = new HashMap<>();
    /** Where a copy was lost to a failure, and with which mark. */
    final Set<List<Object>> casualties = new HashSet<>();
    final List<SimRule> taken = new ArrayList<>();
    final Set<Port> tapped = new HashSet<>();
    String fault;
    private final Fabric fabric;
    private final ChannelId channel;
    private final String sender;
    private final int choice;

    /** A primary's packet and its standby's count as one. {@code choice} picks the bucket of a SELECT group. */
    PacketWalk(Fabric fabric, ChannelId channel, String sender, List<Port> ingresses, int choice) {
        this.fabric = fabric;
        this.channel = channel;
        this.sender = sender;
        this.choice = choice;
        ingresses.forEach(ingress -> arrive(new Packet(ingress.physical(), ingress.vlan(), 0, List.of())));
    }

    private void arrive(Packet packet) {
        SimSwitch at = fabric.switches.get(packet.in.switchId());
        SimRule best = best(at, packet, false, packet.in.number());
        if (at.isDead || at.isHung || at.isWiped) {
            SimRule last = best == null ? null : best.flow.actions().stream()
                    .filter(action -> action.kind() == Action.Kind.LOOK_UP).findAny()
                    .map(action -> best(at, packet, true, action.value())).orElse(best);
            casualties.add(List.of(packet.in, packet.mark, last == null ? 0 : last.id()));
        }
        if (packet.route.size() > MOST_HOPS) {
            fault = "loops through " + packet.in;
        } else if (!at.isDead && !at.isHung) {
            take(at, best, packet);
        }
    }

    private SimRule best(SimSwitch at, Packet packet, boolean inSecondTable, long port) {
        SimRule best = null;
        for (SimRule rule : at.flows.values()) {
            if (rule.match().isInSecondTable() == inSecondTable && takes(rule, packet, port)
                    && (best == null || rule.priority() > best.priority())) {
                best = rule;
            }
        }
        return best;
    }

    private void take(SimSwitch at, SimRule rule, Packet packet) {
        if (rule != null && fault == null) {
            taken.add(rule);
            apply(at, rule.flow.actions(), rule.groupIds, packet);
        }
    }

    private boolean takes(SimRule rule, Packet packet, long port) {
        Match match = rule.flow.match();
        return match.inPort() == port && (match.tag() == Match.ANY || match.tag() == packet.tag)
                && match.takesMark(packet.mark)
                && (rule.channel == null || rule.channel.equals(channel))
                && match.sender().map(sender::equals).orElse(true);
    }

    private void apply(SimSwitch at, List<Action> actions, List<Integer> groupIds, Packet arrived) {
        Packet packet = arrived;
        Iterator<Integer> ids = groupIds.iterator();
        for (Action action : actions) {
            switch (action.kind()) {
                case GROUP:
                    apply(at, at.groups.get(ids.next()), packet);
                    break;
                case OUTPUT:
                    if (action.value() != packet.in.number()) {
                        send(packet, new Port(at.id, action.value()));
                    }
                    break;
                case IN_PORT:
                    send(packet, packet.in);
                    break;
                case TAP:
                    tapped.add(packet.in);
                    break;
                case LOOK_UP:
                    take(at, best(at, packet, true, action.value()), packet);
                    break;
                case MARK:
                    packet = new Packet(packet.in, packet.tag, action.value(), packet.route);
                    break;
                default:
                    if (packet.tag == Match.UNTAGGED != (action.kind() == Action.Kind.PUSH_TAG)) {
                        fault = "has tag " + packet.tag + " when it meets " + action;
                    }
                    packet = new Packet(packet.in, action.tagAfter(packet.tag), packet.mark, packet.route);
            }
        }
    }

    private void apply(SimSwitch at, SimGroup entry, Packet packet) {
        List<Bucket> buckets = entry == null ? List.of() : entry.group.buckets();
        for (int i = 0; i < buckets.size(); i++) {
            Group.Type type = entry.group.type();
            Port watched = new Port(at.id, buckets.get(i).watchedPort());
            if (type == Group.Type.FAILOVER && !fabric.hasCarrier(fabric.links.get(watched))) {
                casualties.add(List.of(watched, packet.mark, entry.name.id()));
            } else if (type != Group.Type.SELECT || i == choice % buckets.size()) {
                apply(at, buckets.get(i).actions(), entry.childIds.get(i), packet);
                if (type != Group.Type.ALL) {
                    return;
                }
            }
        }
    }

    private void send(Packet packet, Port out) {
        Link link = fabric.links.get(out);
        if (link == null) {
            delivered.computeIfAbsent(out.onVlan(packet.tag), port -> new ArrayList<>()).add(packet.route);
        } else if (fabric.carries(link)) {
            List<Link> route = new ArrayList<>(packet.route);
            route.add(link);
            arrive(new Packet(link.dst(), packet.tag, packet.mark, route));
        } else {
            casualties.add(List.of(out.onVlan(packet.tag), packet.mark, packet.route));
        }
    }

    private static final class Packet {
        final Port in;
        final int tag;
        final long mark;
        final List<Link> route;

        Packet(Port in, int tag, long mark, List<Link> route) {
            this.in = in;
            this.tag = tag;
            this.mark = mark;
            this.route = route;
        }
    }
}
