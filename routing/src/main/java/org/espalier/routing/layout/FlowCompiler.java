package org.espalier.routing.layout;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.espalier.routing.forwarding.Action;
import org.espalier.routing.forwarding.Bucket;
import org.espalier.routing.forwarding.Group;
import org.espalier.routing.forwarding.Mark;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;

/**
 * Turns a layout into the actions for each match. Every match names the port that the packet must come in by, so no
 * host can enter a tree or a bypass by forging a mark or a tag.
 *
 * <p>In a switch with a second table, the flow for a link also takes what comes by the shared end of its bypass. The
 * channel gets an end of its own only where a copy must go back out of the port that the bypass comes in by.
 */
final class FlowCompiler {
    /** The leg in the mark of every feed: the sender's address tells them apart. */
    private static final int FEED = 0xff;

    private final Layout layout;
    private final long epoch;
    private final int tag;
    private final Map<String, List<Port>> receivers;
    private final Map<Match, List<Action>> entries = new LinkedHashMap<>();

    private FlowCompiler(Layout layout, long epoch) {
        this.layout = layout;
        this.epoch = epoch;
        this.tag = layout.tag();
        this.receivers = layout.receivers().stream().collect(Collectors.groupingBy(Port::switchId));
    }

    static Map<Match, List<Action>> compile(Layout layout, long epoch) {
        FlowCompiler compiler = new FlowCompiler(layout, epoch);
        for (int i = 0; i < layout.trees().size(); i++) {
            compiler.addTree(i);
        }
        for (Sender sender : layout.senders()) {
            sender.entrances().forEach(entrance -> compiler.addIngress(sender, entrance));
            sender.feed().ifPresent(feed -> compiler.addFeed(sender, feed));
        }
        return compiler.entries;
    }

    private void addTree(int index) {
        Leg leg = layout.trees().get(index);
        long mark = Mark.of(index, epoch, tag);
        for (Link uplink : leg.tree().links()) {
            for (Arrival arrival : arrivals(leg, uplink)) {
                add(arrival, mark, null, fanOut(leg, arrival, port -> true));
                for (Sender sender : layout.senders()) {
                    if (sender.enters(index) && !sender.reachesAll(receiversAt(uplink.to()))) {
                        add(arrival, mark, sender, fanOut(leg, arrival, sender::reaches));
                    }
                }
            }
        }
    }

    private void addIngress(Sender sender, Port entrance) {
        Arrival fromHost = new Arrival(entrance, Guard.NONE, null);
        List<Action> actions = sender.feed()
                .map(feed -> marked(Mark.of(FEED, epoch), fanOut(feed, fromHost, port -> false)))
                .orElseGet(() -> sender.isMuted() ? List.of() : enterTree(fromHost, sender));
        List<Action> all = new ArrayList<>(Action.retagged(entrance.vlan(), tag, actions));
        if (sender.tree().isPresent()) {
            all.add(Action.TAP);
        }
        entries.put(Match.ingress(entrance, sender.address().orElse(null)), all);
    }

    private void addFeed(Sender sender, Leg feed) {
        for (Link uplink : feed.tree().links()) {
            for (Arrival arrival : arrivals(feed, uplink)) {
                add(arrival, Mark.of(FEED, epoch), sender,
                        feed.tree().downlinks(uplink.to()).isEmpty() ? enterTree(arrival, sender)
                                : fanOut(feed, arrival, port -> false));
            }
        }
    }

    /** Marks a packet for one of the trees that start here, and sends it down that. With none, it is dropped. */
    private List<Action> enterTree(Arrival arrival, Sender sender) {
        List<Bucket> choices = new ArrayList<>();
        for (int i = 0; i < layout.trees().size(); i++) {
            Leg leg = layout.trees().get(i);
            if (sender.enters(i) && leg.tree().root().equals(arrival.at())) {
                choices.add(Bucket.weighted(leg.weight(),
                        marked(Mark.of(i, epoch, tag), fanOut(leg, arrival, sender::reaches))));
            }
        }
        return choices.isEmpty() ? List.of() : choices.size() == 1 ? choices.get(0).actions()
                : List.of(Action.group(new Group(Group.Type.SELECT, choices)));
    }

    /** The ways in which a packet can reach the far end of a tree link. */
    private List<Arrival> arrivals(Leg leg, Link uplink) {
        String at = uplink.to();
        Guard guard = leg.guard(uplink);
        Bypass round = guard.bypassTo(at).orElse(null);
        boolean isShared = round != null && round.hasSharedEnd() && layout.usesSecondTable(at)
                && leg.tree().downlinks(at).stream().noneMatch(next -> next.src().number() == round.entryPort());
        List<Arrival> arrivals = new ArrayList<>(3);
        arrivals.add(new Arrival(uplink.dst().onVlan(tag), Guard.NONE, isShared ? round : null));
        if (round != null && !isShared) {
            arrivals.add(new Arrival(round, guard));
        }
        leg.bypassRoundParentOf(at).ifPresent(bypass -> arrivals.add(new Arrival(bypass, Guard.NONE)));
        return arrivals;
    }

    private List<Action> fanOut(Leg leg, Arrival arrival, Predicate<Port> wanted) {
        List<List<Action>> copies = new ArrayList<>();
        for (Port port : receiversAt(arrival.at())) {
            if (wanted.test(port)) {
                copies.add(Action.retagged(tag, port.vlan(),
                        List.of(Action.send(port.number(), arrival.port.number()))));
            }
        }
        for (Link link : leg.tree().downlinks(arrival.at())) {
            if (arrival.servedElsewhere.bypassTo(link.to()).isEmpty()) {
                copies.add(List.of(over(link, leg.guard(link).bypasses(), arrival)));
            }
        }
        return Group.copying(copies);
    }

    /** Sends over a link or, while its port is down, over all its bypasses. */
    private Action over(Link link, List<Bypass> bypasses, Arrival arrival) {
        long inPort = arrival.port.number();
        Action direct = Action.send(link.src().number(), inPort);
        if (bypasses.isEmpty()) {
            return direct;
        }
        List<List<Action>> detours = new ArrayList<>(bypasses.size());
        for (Bypass bypass : bypasses) {
            detours.add(Action.retagged(tag, bypass.tag(), List.of(Action.send(bypass.exitPort(), inPort))));
        }
        // The first bypass may start on a parallel link to the dead neighbour; the last avoids it, if any does.
        long liveness = bypasses.get(bypasses.size() - 1).exitPort();
        Bucket first = Bucket.watching(link.src().number(), List.of(direct));
        if (arrival.alsoBy == null || arrival.alsoBy.entryPort() != liveness) {
            return failover(first, Bucket.watching(liveness, Group.copying(detours)));
        }
        // Once the link from the parent is down too, the packet has come in by the port that it must leave by.
        return failover(first, Bucket.watching(inPort, detours.get(0)),
                Bucket.watching(liveness, Action.retagged(tag, bypasses.get(0).tag(), List.of(Action.IN_PORT))));
    }

    private static Action failover(Bucket... buckets) {
        return Action.group(new Group(Group.Type.FAILOVER, List.of(buckets)));
    }

    private void add(Arrival arrival, long mark, Sender sender, List<Action> actions) {
        String address = sender == null ? null : sender.address().orElse(null);
        Match match = new Match(arrival.at(), arrival.port.number(), arrival.port.vlan(), mark, address);
        entries.put(!match.isOnBypass() && layout.usesSecondTable(arrival.at()) ? match.inSecondTable() : match,
                Action.retagged(arrival.port.vlan(), tag, actions));
    }

    private List<Port> receiversAt(String switchId) {
        return receivers.getOrDefault(switchId, List.of());
    }

    private static List<Action> marked(long mark, List<Action> actions) {
        return Action.after(Action.mark(mark), actions);
    }

    private static final class Arrival {
        /** With the tag that the packet has. */
        final Port port;
        /** The children that this has bypasses to were sent their own copy. */
        final Guard servedElsewhere;
        /** The bypass whose packets arrive this way too, by its shared end; or null. */
        final Bypass alsoBy;

        Arrival(Port port, Guard servedElsewhere, Bypass alsoBy) {
            this.port = port;
            this.servedElsewhere = servedElsewhere;
            this.alsoBy = alsoBy;
        }

        Arrival(Bypass bypass, Guard servedElsewhere) {
            this(new Port(bypass.route().end(), bypass.entryPort(), bypass.tag()), servedElsewhere, null);
        }

        String at() {
            return port.switchId();
        }
    }
}
