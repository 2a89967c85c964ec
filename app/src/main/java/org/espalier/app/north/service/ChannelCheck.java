package org.espalier.app.north.service;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.BranchInfo;
import org.espalier.api.ChannelInfo;
import org.espalier.api.Endpoint;
import org.espalier.api.FindingInfo;
import org.espalier.api.LoopInfo;
import org.espalier.api.PairInfo;
import org.espalier.api.ReceiverInfo;
import org.espalier.api.SenderInfo;
import org.espalier.api.StandbyInfo;
import org.espalier.api.Unconfirmed;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.app.model.Ports;
import org.espalier.app.onos.switches.Tables;
import org.espalier.routing.layout.Sender;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.verify.Finding;
import org.espalier.routing.verify.PairVerifier;
import org.espalier.routing.verify.Verifier;
import org.onlab.packet.IpAddress;
import org.onosproject.net.ConnectPoint;

/** Runs the verifiers over what ONOS holds. Of a channel they take only who sends and who should receive. */
final class ChannelCheck {
    private final NetworkView view;
    private final Network network;
    private final Tables tables;
    private final ToDoubleFunction<Link> booked;
    private final List<LoopInfo> loops;

    /** {@code booked} gives a link's Mb/s, and {@code loops} are those outside the switches. */
    ChannelCheck(NetworkView view, Tables tables, ToDoubleFunction<Link> booked, List<LoopInfo> loops) {
        this.view = view;
        this.network = view.network();
        this.tables = tables;
        this.booked = booked;
        this.loops = loops;
    }

    List<FindingInfo> check(ChannelInfo channel) {
        requireInTouch(channel);
        List<FindingInfo> findings = new ArrayList<>();
        for (Endpoint ingress : ingresses(channel)) {
            IpAddress source = channel.id().source().orElseThrow();
            findings.addAll(check(channel, source, ingress,
                    ingress.equals(inUse(channel)) ? receivers(channel, source) : Set.of()));
        }
        channel.senders().forEach(sender -> findings.addAll(
                check(channel, sender.address(), sender.endpoint(), receivers(channel, sender.address()))));
        loops.stream().filter(loop -> isPartOf(channel, loop)).forEach(loop -> findings.add(new FindingInfo(
                channel.source(), channel.group(), FindingInfo.Kind.LOOP, true, null, loop.entry(), loop.describe())));
        return findings;
    }

    /** The failures that would take both copies from a receiver, as findings of the first channel given. */
    List<FindingInfo> check(ChannelInfo one, ChannelInfo other, PairInfo pair) {
        requireInTouch(other);
        Set<Port> carrying = Stream.of(one, other).flatMap(channel -> channel.links().stream())
                .map(link -> Ports.of(link.src())).collect(Collectors.toSet());
        double mbps = Math.max(one.options().bandwidth(), other.options().bandwidth());
        Predicate<Link> usable = link -> carrying.contains(link.src())
                || !network.drained().include(link) && link.bandwidth() - booked.applyAsDouble(link) >= mbps;
        return new PairVerifier(network, usable, feed(one), feed(other)).verify(legs(one, other, pair)).stream()
                .map(finding -> describe(one, finding, network.name(finding.port()) + " gets neither this copy nor that"
                        + " of " + other.id() + (finding.kind() == Finding.Kind.UNSAVABLE ? ", and no path remains"
                        : ", although a path remains"))).collect(Collectors.toList());
    }

    private List<FindingInfo> check(ChannelInfo channel, IpAddress source, Endpoint ingress, Set<Port> receivers) {
        return verifier(channel, source, ingress).verify(Sender.at(Ports.of(ingress)), receivers).stream()
                .filter(finding -> finding.kind() != Finding.Kind.LEAK || !view.facesSwitch(finding.port().physical()))
                .map(finding -> describe(channel, finding,
                        detail(finding) + (channel.id().isShared() ? " (sender " + source + ")" : "")))
                .collect(Collectors.toList());
    }

    /** ONOS gives no flows for a switch that is out of touch, and missing flows are no fault of the tree's. */
    private void requireInTouch(ChannelInfo channel) {
        Stream.concat(entrances(channel), channel.links().stream().map(BranchInfo::dst)).map(Ports::of)
                .map(Port::switchId).filter(network::isOutOfTouch).findFirst().ifPresent(id -> {
                    throw new Unconfirmed("channel " + channel.id() + " cannot be verified: " + network.outOfTouch(id));
                });
    }

    private Verifier verifier(ChannelInfo channel, IpAddress source, Endpoint ingress) {
        return new Verifier(network, tables.flowsFor(source, channel.group()),
                channel.id().isShared() ? Ports.of(channel.root()) : Ports.of(ingress).switchId(),
                channel.options().protection());
    }

    private PairVerifier.Feed feed(ChannelInfo channel) {
        return new PairVerifier.Feed(verifier(channel, channel.id().source().orElseThrow(), inUse(channel)),
                Sender.at(Ports.of(inUse(channel))));
    }

    /** For each port that takes one copy, where the other is taken: there too, on its other leg, or on its switch. */
    private static Map<Port, Port> legs(ChannelInfo one, ChannelInfo other, PairInfo pair) {
        Map<Port, Port> legs = new HashMap<>();
        for (ReceiverInfo first : one.receivers()) {
            Predicate<ReceiverInfo> isOtherLeg = second -> !first.name().equals(second.name()) && pair.legs().stream()
                    .anyMatch(names -> names.contains(first.name()) && names.contains(second.name()));
            Stream.<Predicate<ReceiverInfo>>of(second -> second.is(first.endpoint()), isOtherLeg,
                    second -> second.port().deviceId().equals(first.port().deviceId()))
                    .map(way -> other.receivers().stream().filter(way).findFirst()).flatMap(Optional::stream)
                    .findFirst().ifPresent(second -> legs.put(Ports.of(first.endpoint()), Ports.of(second.endpoint())));
        }
        return legs;
    }

    /** One for whose bandwidth there is no room is not meant to get the stream. */
    private static Set<Port> receivers(ChannelInfo channel, IpAddress source) {
        return channel.receivers().stream().filter(each -> !each.blockedSenders().contains(source))
                .filter(each -> each.state() != ReceiverInfo.State.DEGRADED || each.route().isPresent())
                .map(each -> Ports.of(each.endpoint())).collect(Collectors.toSet());
    }

    /** The primary's and any standby's; none for a shared tree. */
    private static List<Endpoint> ingresses(ChannelInfo channel) {
        return Stream.concat(channel.ingressEndpoint().stream(), channel.standby().map(StandbyInfo::endpoint).stream())
                .collect(Collectors.toList());
    }

    private static Endpoint inUse(ChannelInfo channel) {
        return channel.standby().filter(StandbyInfo::inUse).map(StandbyInfo::endpoint).or(channel::ingressEndpoint)
                .orElseThrow();
    }

    private static Stream<ConnectPoint> entrances(ChannelInfo channel) {
        return Stream.concat(ingresses(channel).stream().flatMap(ingress -> ingress.port().stream()),
                channel.senders().stream().map(SenderInfo::port));
    }

    private static boolean isPartOf(ChannelInfo channel, LoopInfo loop) {
        return entrances(channel).anyMatch(loop.entry()::equals)
                || channel.receivers().stream().anyMatch(each -> loop.exit().equals(Optional.of(each.port())));
    }

    private static FindingInfo describe(ChannelInfo channel, Finding finding, String detail) {
        return new FindingInfo(channel.source(), channel.group(), FindingInfo.Kind.valueOf(finding.kind().name()),
                finding.isFault(), finding.failure().map(Object::toString).orElse(null), Ports.toOnos(finding.port()),
                detail);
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
