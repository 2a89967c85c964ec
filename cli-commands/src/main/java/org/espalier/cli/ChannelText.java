package org.espalier.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.espalier.api.BranchInfo;
import org.espalier.api.ChannelInfo;
import org.espalier.api.RateInfo;
import org.espalier.api.ReceiverInfo;
import org.espalier.api.StandbyInfo;
import org.espalier.routing.policy.ChannelOption;
import org.espalier.routing.policy.Words;
import org.onosproject.net.ConnectPoint;

/** A channel as text, with its tree drawn. */
final class ChannelText {
    private final List<String> lines = new ArrayList<>();
    private final Map<ConnectPoint, BranchInfo> branches = new HashMap<>();

    private ChannelText(ChannelInfo channel) {
        channel.links().forEach(branch -> branches.putIfAbsent(branch.src(), branch));
    }

    static List<String> lines(ChannelInfo channel) {
        ChannelText text = new ChannelText(channel);
        text.addHeading(channel);
        Node root = new Node(channel.standby().filter(StandbyInfo::inUse).map(StandbyInfo::name)
                .map(port -> port.substring(0, port.lastIndexOf('/'))).orElse(channel.rootName()));
        for (ReceiverInfo receiver : channel.receivers()) {
            if (channel.paths().isEmpty()) {
                receiver.route().ifPresent(route -> root.at(route, receiver.exits()).notes.add(describe(receiver)));
            }
            channel.paths().forEach(path -> root.at(path.route(), path.exits()).notes.add("* " + receiver.name()
                    + "  " + Words.of(path.delayMs()) + " ms, weight " + path.weight().orElseThrow()));
        }
        text.lines.add(root.name);
        text.addBelow(root, "");
        channel.receivers().stream().filter(receiver -> receiver.route().isEmpty())
                .forEach(receiver -> text.lines.add(describe(receiver)));
        channel.senders().forEach(sender -> text.lines.add("Sender " + sender.address() + " at " + sender.name() + ": "
                + sender.route().map(ChannelText::route).orElse("dropped there")));
        return text.lines;
    }

    static String route(List<String> switches) {
        return String.join(" > ", switches);
    }

    /** A second's packets, with decimals only for a thin stream. */
    static String packets(RateInfo rate) {
        return Words.of(rate.packetsPerSecond() < 10 ? rate.packetsPerSecond() : Math.rint(rate.packetsPerSecond()));
    }

    static String withRoute(ReceiverInfo receiver) {
        return receiver.name() + ": " + receiver.route().map(route -> route(route) + ", ").orElse("") + state(receiver);
    }

    private void addHeading(ChannelInfo channel) {
        StringBuilder heading = new StringBuilder(channel.source() + " " + channel.group()).append(channel.ingress()
                .map(port -> " from " + channel.rootName() + "/" + port.port().toLong()
                        + channel.ingressVlan().map(vlan -> "." + vlan).orElse(""))
                .orElse(" by core " + channel.rootName()));
        heading.append(", ").append(Words.of(channel.options().strategy()))
                .append(", protection ").append(Words.of(channel.options().protection()));
        channel.options().chosen().forEach((option, value) -> {
            if (option != ChannelOption.STRATEGY && option != ChannelOption.PROTECTION) {
                heading.append(", ").append(Words.of(option)).append(' ').append(value);
            }
        });
        lines.add(heading + (channel.discovered() ? ", discovered: " : ": ") + Words.of(channel.status())
                + channel.problem().map(problem -> " (" + problem + ")").orElse(""));
        lines.add("Health: " + Words.of(channel.health()) + channel.rate().map(rate -> ", " + packets(rate)
                + " packets/s, " + Words.of(rate.bitsPerSecond() / 1e6) + " Mb/s").orElse(""));
        channel.standby().ifPresent(standby -> lines.add("Standby: " + standby.name()
                + standby.cause().map(cause -> ", in use: " + cause).orElse(", ready")));
        channel.congestion().ifPresent(congestion -> lines.add("Congestion: " + congestion));
    }

    private void addBelow(Node node, String indent) {
        int left = node.children.size();
        for (String note : node.notes) {
            lines.add(indent + (left > 0 ? "| " : "  ") + note);
        }
        for (Map.Entry<ConnectPoint, Node> child : node.children.entrySet()) {
            boolean last = --left == 0;
            lines.add(indent + (last ? "`-- " : "+-- ") + child.getValue().name
                    + protection(branches.get(child.getKey())));
            addBelow(child.getValue(), indent + (last ? "    " : "|   "));
        }
    }

    private static String protection(BranchInfo branch) {
        if (branch == null || branch.bypasses().isEmpty() && branch.note().isEmpty()) {
            return "";
        }
        String bypasses = branch.bypasses().stream().map(bypass -> route(bypass.route()))
                .collect(Collectors.joining("; "));
        return "  [" + (bypasses.isEmpty() ? "unprotected" : "bypass " + bypasses)
                + branch.note().map(note -> ": " + note).orElse("") + "]";
    }

    private static String describe(ReceiverInfo receiver) {
        return "* " + receiver.name() + "  " + state(receiver);
    }

    private static String state(ReceiverInfo receiver) {
        List<String> parts = new ArrayList<>();
        receiver.delayMs().ifPresent(delay -> parts.add(Words.of(delay) + " ms"));
        parts.add((receiver.state() == ReceiverInfo.State.SERVED ? "" : Words.of(receiver.state()) + ": ")
                + receiver.reason());
        receiver.recoveryDistanceMs()
                .ifPresent(distance -> parts.add("recovery distance " + Words.of(distance) + " ms"));
        receiver.pin().ifPresent(pin -> pin.failure()
                .ifPresent(failure -> parts.add("pin " + route(pin.route()) + " failed: " + failure)));
        if (receiver.byMembership()) {
            parts.add("joined by its hosts");
        }
        return String.join(", ", parts);
    }

    private static final class Node {
        final String name;
        final List<String> notes = new ArrayList<>();
        final Map<ConnectPoint, Node> children = new LinkedHashMap<>();

        Node(String name) {
            this.name = name;
        }

        /** The end of a route that starts here. */
        Node at(List<String> route, List<ConnectPoint> exits) {
            Node node = this;
            for (int hop = 0; hop < exits.size(); hop++) {
                String next = route.get(hop + 1);
                node = node.children.computeIfAbsent(exits.get(hop), exit -> new Node(next));
            }
            return node;
        }
    }
}
