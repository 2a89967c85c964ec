package org.espalier.api;

import java.util.List;
import java.util.Optional;
import org.onlab.packet.IpAddress;
import org.onosproject.net.ConnectPoint;

/** What the hosts on one port and VLAN, taken together, want of one group. */
public final class MemberInfo {
    /** Whether they want only the listed sources, or all but those. */
    public enum Mode { INCLUDE, EXCLUDE }

    private final ConnectPoint port;
    private final Integer vlan;
    private final String name;
    private final IpAddress group;
    private final Mode mode;
    private final List<IpAddress> sources;
    private final MembershipProtocol protocol;
    private final IpAddress reporter;
    private final long expiresInSeconds;

    /** An untagged one. */
    public MemberInfo(ConnectPoint port, String name, IpAddress group, Mode mode, List<IpAddress> sources,
                      MembershipProtocol protocol, IpAddress reporter, long expiresInSeconds) {
        this(port, null, name, group, mode, sources, protocol, reporter, expiresInSeconds);
    }

    public MemberInfo(ConnectPoint port, Integer vlan, String name, IpAddress group, Mode mode, List<IpAddress> sources,
                      MembershipProtocol protocol, IpAddress reporter, long expiresInSeconds) {
        this.port = port;
        this.vlan = vlan;
        this.name = name;
        this.group = group;
        this.mode = mode;
        this.sources = List.copyOf(sources);
        this.protocol = protocol;
        this.reporter = reporter;
        this.expiresInSeconds = expiresInSeconds;
    }

    public ConnectPoint port() {
        return port;
    }

    /** Empty if it is untagged. */
    public Optional<Integer> vlan() {
        return Optional.ofNullable(vlan);
    }

    /** The port by its switch's name, with its VLAN. */
    public String name() {
        return name;
    }

    public IpAddress group() {
        return group;
    }

    public Mode mode() {
        return mode;
    }

    public List<IpAddress> sources() {
        return sources;
    }

    /** The oldest version in use for the group on this port. Empty after a restart or takeover, until a report. */
    public Optional<MembershipProtocol> protocol() {
        return Optional.ofNullable(protocol);
    }

    /** The host that last asked for the group. Empty when the protocol is. */
    public Optional<IpAddress> reporter() {
        return Optional.ofNullable(reporter);
    }

    /** How long it lasts if no host reports again. */
    public long expiresInSeconds() {
        return expiresInSeconds;
    }
}
