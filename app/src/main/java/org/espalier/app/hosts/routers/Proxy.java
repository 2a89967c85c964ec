package org.espalier.app.hosts.routers;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.hosts.igmp.Message;
import org.espalier.app.hosts.igmp.Reporter;
import org.espalier.app.hosts.igmp.RouterSign;
import org.espalier.app.hosts.membership.Clock;
import org.espalier.app.hosts.membership.Emitter;
import org.espalier.app.hosts.membership.HostPorts;
import org.espalier.app.hosts.membership.MembershipSettings;
import org.espalier.app.hosts.membership.PortTable;
import org.espalier.app.hosts.membership.RouterListener;
import org.espalier.app.hosts.profiles.Profile;
import org.espalier.app.hosts.profiles.ProfileWatch;
import org.espalier.app.model.SourceFilter;
import org.espalier.routing.net.Port;
import org.onlab.packet.IpAddress;

/**
 * Reports the whole network's membership, merged, on each active router port that this node serves (RFC 4605, 4.1). On
 * the loop.
 */
public final class Proxy implements RouterListener {
    private static final long TICK_MILLIS = 50;
    private static final long REVIEW_MILLIS = 1000;

    private final Loop loop;
    private final MembershipSettings settings;
    private final ProfileWatch profiles;
    private final PortTable<SourceFilter> members;
    private final HostPorts ports;
    private final RouterWatch routers;
    private final Emitter emitter;
    private final Map<IpAddress.Version, Upstreams> byFamily;
    private final Set<IpAddress> changed = new HashSet<>();
    private final Runnable reportSoon;

    public Proxy(Loop loop, MembershipSettings settings, ProfileWatch profiles, PortTable<SourceFilter> members,
                 HostPorts ports, RouterWatch routers, Emitter emitter) {
        this.loop = loop;
        this.settings = settings;
        this.profiles = profiles;
        this.members = members;
        this.ports = ports;
        this.routers = routers;
        this.emitter = emitter;
        byFamily = Maps.toMap(List.of(IpAddress.Version.values()), Upstreams::new);
        reportSoon = loop.coalescing(this::report);
    }

    public void start() {
        members.onChange(group -> {
            if (!byFamily.get(group.version()).served.isEmpty()) {
                changed.add(group);
                reportSoon.run();
            }
        });
        profiles.onChange(before -> changed.addAll(members.addresses()));
        routers.onChange(this::review);
        loop.every(REVIEW_MILLIS, this::review);
        loop.every(TICK_MILLIS, this::report);
    }

    /** A new router's first query already tells in which version it is to be answered. */
    @Override
    public void hear(Port port, Message message) {
        message.routerSign(settings).filter(sign -> routers.notice(port, sign))
                .ifPresent(sign -> byFamily.get(sign.address().version()).welcome(port));
        byFamily.values().stream().map(upstreams -> upstreams.reporters.get(port)).filter(Objects::nonNull)
                .forEach(reporter -> reporter.hear(message, Clock.now()));
    }

    @Override
    public void notice(Port port, RouterSign sign) {
        routers.notice(port, sign);
    }

    /**
     * What a router is to be told of a group. Its own port's members are its own business. A group that has a multicast
     * VLAN is asked for only there, for the members in every VLAN.
     */
    static Optional<SourceFilter> merged(Port router, Map<Port, SourceFilter> members, Profile profile,
                                         RouterPorts routers) {
        if (!profile.letsJoin(router) || profile.multicastVlan().filter(vlan -> vlan != router.effectiveVlan())
                .isPresent()) {
            return Optional.empty();
        }
        return members.entrySet().stream().filter(member -> !member.getKey().equals(router)
                && !routers.isStandby(member.getKey()) && profile.letsCross(router, member.getKey()))
                .map(Map.Entry::getValue).reduce(SourceFilter::or);
    }

    private void review() {
        byFamily.values().forEach(Upstreams::review);
    }

    private void report() {
        changed.forEach(group -> byFamily.get(group.version()).merge(group));
        changed.clear();
        long now = Clock.now();
        byFamily.values().forEach(upstreams -> upstreams.reporters.values().forEach(each -> each.advance(now)));
    }

    /** The router ports of one address family. */
    private final class Upstreams {
        final IpAddress.Version family;
        final Map<Port, Reporter> reporters = new HashMap<>();
        /** Those that have not been among the router ports yet, with the time of their first query. */
        final Map<Port, Long> newcomers = new HashMap<>();
        RouterPorts known = RouterPorts.NONE;
        Set<Port> served = Set.of();

        Upstreams(IpAddress.Version family) {
            this.family = family;
        }

        void welcome(Port port) {
            if (!reporters.containsKey(port)) {
                newcomers.put(port, Clock.now());
                add(port);
            }
        }

        void review() {
            RouterPorts now = routers.of(family);
            Set<Port> ours = now.all().stream().filter(ports::hears).collect(Collectors.toSet());
            newcomers.values().removeIf(since -> Clock.now() - since > REVIEW_MILLIS);
            reporters.keySet().retainAll(Sets.union(ours, newcomers.keySet()));
            if (!now.equals(known) || !ours.equals(served)) {
                known = now;
                served = ours;
                ours.forEach(this::add);
                members.addresses().stream().filter(group -> group.version() == family).forEach(changed::add);
                reportSoon.run();
            }
        }

        void add(Port port) {
            reporters.computeIfAbsent(port,
                    key -> new Reporter(family, settings, frame -> emitter.send(port, frame.array()), Clock.now()));
        }

        /** A trunk has many router ports, and a group few members in the VLAN of each. */
        void merge(IpAddress group) {
            Profile profile = profiles.get().of(group);
            Map<Integer, Map<Port, SourceFilter>> byVlan = new HashMap<>();
            members.of(group).forEach((port, filter) -> byVlan.computeIfAbsent(
                    profile.multicastVlan().orElse(port.effectiveVlan()), vlan -> new HashMap<>()).put(port, filter));
            served.forEach(port -> reporters.get(port).want(group, !known.isActive(port) ? Optional.empty()
                    : merged(port, byVlan.getOrDefault(port.effectiveVlan(), Map.of()), profile, known)));
        }
    }
}
