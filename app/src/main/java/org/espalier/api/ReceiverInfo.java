package org.espalier.api;

import java.util.List;
import java.util.Optional;
import org.onlab.packet.IpAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.HostId;

/** A port that wants a channel, and how it is served. */
public final class ReceiverInfo {
    /** A degraded receiver has a path, but none within the channel's limits. */
    public enum State { SERVED, DEGRADED, UNREACHABLE }

    private final ConnectPoint port;
    private final Integer vlan;
    private final String name;
    private final List<HostId> hosts;
    private final boolean byCommand;
    private final boolean byMembership;
    private final List<IpAddress> blockedSenders;
    private final State state;
    private final String reason;
    private final List<String> route;
    private final List<ConnectPoint> exits;
    private final Double delayMs;
    private final Double lossPercent;
    private final Double recoveryDistanceMs;
    private final PinInfo pin;

    /** An untagged one. */
    public ReceiverInfo(ConnectPoint port, String name, List<HostId> hosts, boolean byCommand, boolean byMembership,
                        List<IpAddress> blockedSenders, State state, String reason, List<String> route,
                        List<ConnectPoint> exits, Double delayMs, Double lossPercent, Double recoveryDistanceMs,
                        PinInfo pin) {
        this(port, null, name, hosts, byCommand, byMembership, blockedSenders, state, reason, route, exits, delayMs,
                lossPercent, recoveryDistanceMs, pin);
    }

    public ReceiverInfo(ConnectPoint port, Integer vlan, String name, List<HostId> hosts, boolean byCommand,
                        boolean byMembership, List<IpAddress> blockedSenders, State state, String reason,
                        List<String> route, List<ConnectPoint> exits, Double delayMs, Double lossPercent,
                        Double recoveryDistanceMs, PinInfo pin) {
        this.port = port;
        this.vlan = vlan;
        this.name = name;
        this.hosts = List.copyOf(hosts);
        this.byCommand = byCommand;
        this.byMembership = byMembership;
        this.blockedSenders = List.copyOf(blockedSenders);
        this.state = state;
        this.reason = reason;
        this.route = route == null ? null : List.copyOf(route);
        this.exits = List.copyOf(exits);
        this.delayMs = delayMs;
        this.lossPercent = lossPercent;
        this.recoveryDistanceMs = recoveryDistanceMs;
        this.pin = pin;
    }

    public ConnectPoint port() {
        return port;
    }

    /** Empty if it gets the stream untagged. */
    public Optional<Integer> vlan() {
        return Optional.ofNullable(vlan);
    }

    /** Its port and VLAN. */
    public Endpoint endpoint() {
        return Endpoint.at(port, vlan);
    }

    /** The port by its switch's name, such as {@code Denver/1}, or with a VLAN {@code Denver/1.100}. */
    public String name() {
        return name;
    }

    /** The hosts that it was added as, which are followed when they move. */
    public List<HostId> hosts() {
        return hosts;
    }

    /** Whether it was added by a request. */
    public boolean byCommand() {
        return byCommand;
    }

    /** Whether a host on the port has asked for the channel by IGMP or MLD. */
    public boolean byMembership() {
        return byMembership;
    }

    /** The senders of a shared tree that its source filter keeps out. */
    public List<IpAddress> blockedSenders() {
        return blockedSenders;
    }

    public State state() {
        return state;
    }

    /** Why it is where it is. */
    public String reason() {
        return reason;
    }

    /** The switches' names, from the root on; empty if it gets no stream. */
    public Optional<List<String>> route() {
        return Optional.ofNullable(route);
    }

    /** The port by which the route leaves each switch but the last. */
    public List<ConnectPoint> exits() {
        return exits;
    }

    public Optional<Double> delayMs() {
        return Optional.ofNullable(delayMs);
    }

    public Optional<Double> lossPercent() {
        return Optional.ofNullable(lossPercent);
    }

    /** The length of the local detour that last repaired it. */
    public Optional<Double> recoveryDistanceMs() {
        return Optional.ofNullable(recoveryDistanceMs);
    }

    public Optional<PinInfo> pin() {
        return Optional.ofNullable(pin);
    }

    /** Whether the endpoint is its port and VLAN, or a host that it was added as. */
    public boolean is(Endpoint endpoint) {
        return endpoint.equals(endpoint()) || endpoint.host().filter(hosts::contains).isPresent();
    }
}
