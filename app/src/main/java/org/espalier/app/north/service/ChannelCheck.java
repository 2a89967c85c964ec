package org.espalier.app.north.service;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.BranchInfo;
import org.espalier.api.ChannelInfo;
import org.espalier.api.Endpoint;
import org.espalier.api.FindingInfo;
import org.espalier.api.ReceiverInfo;
import org.espalier.api.Unconfirmed;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.app.model.Ports;
import org.espalier.app.onos.switches.Tables;
import org.espalier.routing.layout.Sender;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.verify.Finding;
import org.espalier.routing.verify.Verifier;
import org.onlab.packet.IpAddress;

/** Runs the verifier over what ONOS holds. Of a channel it takes only who sends and who should receive. */
final class ChannelCheck {
    private final NetworkView view;
    private final Network network;
    private final Tables tables;

    ChannelCheck(NetworkView view, Tables tables) {
        this.view = view;
        this.network = view.network();
        this.tables = tables;
    }

    List<FindingInfo> check(ChannelInfo channel) {
        List<FindingInfo> findings = new ArrayList<>();
        channel.ingressEndpoint().ifPresent(port ->
                findings.addAll(check(channel, channel.id().source().orElseThrow(), port)));
        channel.senders().forEach(sender -> findings.addAll(check(channel, sender.address(), sender.endpoint())));
        return findings;
    }

    private List<FindingInfo> check(ChannelInfo channel, IpAddress source, Endpoint ingress) {
        // A receiver for whose bandwidth there is no room is not meant to get the stream.
        Set<Port> receivers = channel.receivers().stream().filter(each -> !each.blockedSenders().contains(source))
                .filter(each -> each.state() != ReceiverInfo.State.DEGRADED || each.route().isPresent())
                .map(each -> Ports.of(each.endpoint())).collect(Collectors.toSet());
        // ONOS gives no flows for a switch that is out of touch, and missing flows are no fault of the tree's.
        Stream.concat(ingress.port().stream(), channel.links().stream().map(BranchInfo::dst)).map(Ports::of)
                .map(Port::switchId).filter(network::isOutOfTouch).findFirst().ifPresent(id -> {
                    throw new Unconfirmed("channel " + channel.id() + " cannot be verified: " + network.outOfTouch(id));
                });
        Verifier verifier = new Verifier(network, tables.flowsFor(source, channel.group()), Ports.of(channel.root()),
                channel.options().protection());
        return verifier.verify(Sender.at(Ports.of(ingress)), receivers).stream()
                .filter(finding -> finding.kind() != Finding.Kind.LEAK
                        || !view.facesSwitch(finding.port().physical()))
                .map(finding -> new FindingInfo(channel.source(), channel.group(),
                        FindingInfo.Kind.valueOf(finding.kind().name()), finding.isFault(),
                        finding.failure().map(Object::toString).orElse(null), Ports.toOnos(finding.port()),
                        detail(finding) + (channel.id().isShared() ? " (sender " + source + ")" : "")))
                .collect(Collectors.toList());
    }

    private String detail(Finding finding) {
        String port = network.name(finding.port());
        switch (finding.kind()) {
            case DUPLICATE:
                return port + " gets more than one copy";
            case LOOP:
                return "a packet loops through " + port;
            case LEAK:
                return port + " gets a copy that is not meant for it";
            case UNSAVABLE:
                return port + " gets no copy, and no path remains";
            default:
                return port + " gets no copy, although a path remains";
        }
    }
}
