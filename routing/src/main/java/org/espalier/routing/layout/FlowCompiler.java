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
 */
final class FlowCompiler {
    /** The leg in the mark of every feed: the sender's address tells them apart. */
    private static final int FEED = 0xff;

    private final Layout layout;
    private final long epoch;
    private final Map<String, List<Port>> receivers;
    private final Map<Match, List<Action>> entries = new LinkedHashMap<>();

    private FlowCompiler(Layout layout, long epoch) {
        this.layout = layout;
        this.epoch = epoch;
        this.receivers = layout.receivers().stream().collect(Collectors.groupingBy(Port::switchId));
    }

    static Map<Match, List<Action>> compile(Layout layout, long epoch) {
        FlowCompiler compiler = new FlowCompiler(layout, epoch);
        for (int i = 0; i < layout.trees().size(); i++) {
            compiler.addTree(layout.trees().get(i), Mark.of(i, epoch));
        }
        layout.senders().forEach(compiler::addSender);
        return compiler.entries;
    }

    private void addTree(Leg leg, long mark) {
        for (Link uplink : leg.tree().links()) {
            for (Arrival arrival : arrivals(leg, uplink)) {
                add(arrival, mark, null, fanOut(leg, arrival, port -> true));
                for (Sender sender : layout.senders()) {
                    if (!sender.reachesAll(receiversAt(uplink.to()))) {
                        add(arrival, mark, sender, fanOut(leg, arrival, sender::reaches));
                    }
                }
            }
        }
    }

    private void addSender(Sender sender) {
        Arrival fromHost = new Arrival(sender.port());
        String root = layout.trees().get(0).tree().root();
        if (sender.feed().isEmpty()) {
            add(fromHost, Match.ANY, sender, fromHost.at().equals(root) ? enterTree(fromHost, sender) : List.of());
            return;
        }
        Leg feed = sender.feed().get();
        long mark = Mark.of(FEED, epoch);
        add(fromHost, Match.ANY, sender, marked(mark, fanOut(feed, fromHost, port -> false)));
        for (Link uplink : feed.tree().links()) {
            for (Arrival arrival : arrivals(feed, uplink)) {
                add(arrival, mark, sender,
                        uplink.to().equals(root) ? enterTree(arrival, sender) : fanOut(feed, arrival, port -> false));
            }
        }
    }

    /** At the root: marks a packet for one of the trees and sends it down that. */
    private List<Action> enterTree(Arrival arrival, Sender sender) {
        List<Bucket> choices = new ArrayList<>();
        for (Leg leg : layout.trees()) {
            choices.add(Bucket.weighted(leg.weight(),
                    marked(Mark.of(choices.size(), epoch), fanOut(leg, arrival, sender::reaches))));
        }
        return choices.size() == 1 ? choices.get(0).actions()
                : List.of(Action.group(new Group(Group.Type.SELECT, choices)));
    }

    /** The ways in which a packet can reach the far end of a tree link. */
    private static List<Arrival> arrivals(Leg leg, Link uplink) {
        String at = uplink.to();
        Guard guard = leg.guard(uplink);
        List<Arrival> arrivals = new ArrayList<>(List.of(new Arrival(uplink.dst())));
        guard.bypassTo(at).ifPresent(bypass -> arrivals.add(new Arrival(bypass, guard)));
        leg.bypassRoundParentOf(at).ifPresent(bypass -> arrivals.add(new Arrival(bypass, Guard.NONE)));
        return arrivals;
    }

    private List<Action> fanOut(Leg leg, Arrival arrival, Predicate<Port> wanted) {
        List<List<Action>> copies = new ArrayList<>();
        for (Port port : receiversAt(arrival.at())) {
            if (wanted.test(port)) {
                copies.add(List.of(Action.output(port.number())));
            }
        }
        for (Link link : leg.tree().downlinks(arrival.at())) {
            if (arrival.servedElsewhere.bypassTo(link.to()).isEmpty()) {
                copies.add(List.of(over(link, leg.guard(link).bypasses(), arrival.port.number())));
            }
        }
        return Group.copying(copies);
    }

    /** Sends over a link or, while its port is down, over all its bypasses. */
    private static Action over(Link link, List<Bypass> bypasses, long inPort) {
        Action direct = Action.send(link.src().number(), inPort);
        if (bypasses.isEmpty()) {
            return direct;
        }
        List<List<Action>> detours = new ArrayList<>(bypasses.size());
        for (Bypass bypass : bypasses) {
            detours.add(List.of(Action.pushTag(bypass.tag()), Action.send(bypass.exitPort(), inPort)));
        }
        // The first bypass may start on a parallel link to the dead neighbour; the last avoids it, if any does.
        long liveness = bypasses.get(bypasses.size() - 1).exitPort();
        return Action.group(new Group(Group.Type.FAILOVER, List.of(
                Bucket.watching(link.src().number(), List.of(direct)),
                Bucket.watching(liveness, Group.copying(detours)))));
    }

    private void add(Arrival arrival, long mark, Sender sender, List<Action> actions) {
        String address = sender == null ? null : sender.address().orElse(null);
        entries.put(new Match(arrival.at(), arrival.port.number(), arrival.tag, mark, address),
                arrival.tag == Match.UNTAGGED ? actions : after(Action.POP_TAG, actions));
    }

    private List<Port> receiversAt(String switchId) {
        return receivers.getOrDefault(switchId, List.of());
    }

    private static List<Action> marked(long mark, List<Action> actions) {
        return after(Action.mark(mark), actions);
    }

    /** A packet that is dropped needs no rewriting first. */
    private static List<Action> after(Action rewrite, List<Action> actions) {
        List<Action> all = new ArrayList<>(actions);
        if (!all.isEmpty()) {
            all.add(0, rewrite);
        }
        return all;
    }

    private static final class Arrival {
        final Port port;
        final int tag;
        /** The children that this has bypasses to were sent their own copy. */
        final Guard servedElsewhere;

        Arrival(Port port) {
            this.port = port;
            this.tag = Match.UNTAGGED;
            this.servedElsewhere = Guard.NONE;
        }

        Arrival(Bypass bypass, Guard servedElsewhere) {
            this.port = new Port(bypass.route().end(), bypass.entryPort());
            this.tag = bypass.tag();
            this.servedElsewhere = servedElsewhere;
        }

        String at() {
            return port.switchId();
        }
    }
}
