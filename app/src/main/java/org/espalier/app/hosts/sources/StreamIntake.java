package org.espalier.app.hosts.sources;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.espalier.api.LimitedPortInfo;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.request.GroupRules;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.app.hosts.igmp.Datagram;
import org.espalier.app.hosts.igmp.Drop;
import org.espalier.app.hosts.membership.Clock;
import org.espalier.app.hosts.membership.Drops;
import org.espalier.app.hosts.membership.Emitter;
import org.espalier.app.hosts.membership.MembershipSettings;
import org.espalier.app.hosts.membership.Mutes;
import org.espalier.app.hosts.membership.PacketTap;
import org.espalier.app.hosts.membership.RateCap;
import org.espalier.app.hosts.profiles.ProfileWatch;
import org.espalier.app.model.Addresses;
import org.espalier.app.model.Ports;
import org.espalier.app.onos.cluster.Dispatcher;
import org.espalier.routing.net.Port;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.packet.PacketPriority;
import org.onosproject.net.packet.PacketService;

/**
 * Takes the multicast packets that no flow has taken, and has each stream either given a channel or muted. Its loop is
 * its own, so that delivering packets holds up no report.
 */
public final class StreamIntake implements AutoCloseable {
    /** Packets that were already on their way to the controller are no news. */
    private static final long STRAGGLER_MILLIS = 1000;
    private static final int OTHERS_PER_SECOND = 200;

    private final Dispatcher dispatcher;
    private final NetworkView view;
    private final Loop loop;
    private final MembershipSettings settings;
    private final ProfileWatch profiles;
    private final Drops drops;
    private final Mutes mutes;
    private final PacketTap tap;
    private final FirstPackets firstPackets;
    /** Each tells in the end whether its stream has got a channel. */
    private final Map<Inflow, CompletableFuture<Boolean>> inHand = new ConcurrentHashMap<>();
    private final RateCap newStreams = new RateCap();
    private final RateCap others = new RateCap();

    public StreamIntake(PacketService packets, FlowRuleService flows, ApplicationId app, Dispatcher dispatcher,
                        NetworkView view, Loop loop, MembershipSettings settings, ProfileWatch profiles, Drops drops) {
        this.dispatcher = dispatcher;
        this.view = view;
        this.loop = loop;
        this.settings = settings;
        this.profiles = profiles;
        this.drops = drops;
        // Below every channel's flows, so that a mute never stands in the way of one.
        mutes = new Mutes(flows, app, loop, PacketPriority.REACTIVE.priorityValue());
        tap = new PacketTap(packets, app, PacketPriority.REACTIVE,
                List.of(all(IpAddress.Version.INET), all(IpAddress.Version.INET6)), this::take);
        firstPackets = new FirstPackets(loop,
                inflow -> dispatcher.toOwner(inflow.group, new FindAudience(inflow.source, inflow.group)),
                new Emitter(packets, view)::send, drops, Clock::now);
    }

    /** Starts or stops, as the settings say. */
    public void followSettings() {
        if (settings.discoversSources()) {
            tap.open();
        } else {
            tap.close();
        }
    }

    /** Bad tags, and link-local groups that no profile turns on, are left to other applications, short of a flood. */
    private boolean take(Port port, Datagram datagram) {
        IpAddress group = datagram.destination();
        if (!group.isMulticast() || datagram.isMembership() || datagram.isPim()) {
            return false;
        }
        boolean isOff = GroupRules.isLinkLocal(group) && profiles.get().of(group).isForbidden();
        if (!isOff && datagram.hasBadTag()) {
            drops.count(port, Drop.BAD_TAG, 1);
            isOff = true;
        }
        if (isOff && others.admits(port.physical(), 1, OTHERS_PER_SECOND, Clock.now())) {
            return false;
        }
        if (!view.facesSwitch(port.physical())) {
            Inflow inflow = new Inflow(port, datagram.source(), group);
            boolean isRoutable = !isOff && !Addresses.isMapped(inflow.source);
            admission(inflow, isRoutable).filter(any -> isRoutable)
                    .ifPresent(admission -> firstPackets.offer(inflow, datagram, admission));
        }
        return true;
    }

    private Optional<CompletableFuture<Boolean>> admission(Inflow inflow, boolean isRoutable) {
        return Optional.ofNullable(inHand.computeIfAbsent(inflow, key -> {
            if (!newStreams.admits(inflow.port.physical(), 1, settings.reportsPerSecond(), Clock.now())) {
                drops.count(inflow.port, Drop.OVER_RATE, 1);
                return null;
            }
            CompletableFuture<Boolean> admission = Futures.done().thenComposeAsync(ready -> decide(inflow, isRoutable),
                    loop);
            admission.whenComplete((isAdmitted, error) -> loop.after(STRAGGLER_MILLIS, () -> inHand.remove(inflow)));
            return admission;
        }));
    }

    private CompletableFuture<Boolean> decide(Inflow inflow, boolean isRoutable) {
        if (!isRoutable || !profiles.get().of(inflow.group).letsSend(inflow.port, inflow.source)) {
            mute(inflow, isRoutable ? Drop.FORBIDDEN : Drop.REFUSED_STREAMS);
            return CompletableFuture.completedFuture(false);
        }
        return dispatcher.toOwner(inflow.group, new AdmitStream(inflow.port, inflow.source, inflow.group))
                .handleAsync((isAdmitted, error) -> {
                    if (error == null && !isAdmitted) {
                        drops.noteOverLimit(inflow.port, LimitedPortInfo.Reason.STREAMS, Clock.now());
                    }
                    if (error != null || !isAdmitted) {
                        mute(inflow, Drop.REFUSED_STREAMS);
                    }
                    return error == null && isAdmitted;
                }, loop);
    }

    private void mute(Inflow inflow, Drop reason) {
        drops.count(inflow.port, reason, 1);
        mutes.mute(inflow.port, PacketTap.between(inflow.source, inflow.group).matchVlanId(Ports.vlan(inflow.port))
                .build(), all(inflow.group.version()));
    }

    private static TrafficSelector all(IpAddress.Version family) {
        return PacketTap.to(family == IpAddress.Version.INET ? IpPrefix.IPV4_MULTICAST_PREFIX
                : IpPrefix.IPV6_MULTICAST_PREFIX).build();
    }

    @Override
    public void close() {
        tap.close();
        mutes.liftAll();
    }
}
