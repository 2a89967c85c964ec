package org.espalier.app.hosts.profiles;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.espalier.routing.net.Port;
import org.espalier.routing.policy.ChannelOptions;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;

/** What hosts may do with a range of groups, and how its discovered channels are built. Immutable. */
public final class Profile {
    /** For a group that is in no range. */
    static final Profile DEFAULT =
            new Profile(ChannelOptions.DEFAULTS, null, null, false, List.of(), Set.of(), List.of(), null, null);
    /** For a link-local group that no range names. */
    static final Profile OFF =
            new Profile(ChannelOptions.DEFAULTS, null, null, true, List.of(), Set.of(), List.of(), null, null);

    private final ChannelOptions options;
    private final String core;
    private final Integer maxSources;
    private final boolean forbidden;
    private final List<IpPrefix> forbiddenSources;
    private final Set<Port> forbiddenPorts;
    private final List<IpAddress> sources;
    private final Integer multicastVlan;
    private final IpPrefix pairWith;

    Profile(ChannelOptions options, String core, Integer maxSources, boolean forbidden,
            List<IpPrefix> forbiddenSources, Set<Port> forbiddenPorts, List<IpAddress> sources, Integer multicastVlan,
            IpPrefix pairWith) {
        this.options = options;
        this.core = core;
        this.maxSources = maxSources;
        this.forbidden = forbidden;
        this.forbiddenSources = List.copyOf(forbiddenSources);
        this.forbiddenPorts = Set.copyOf(forbiddenPorts);
        this.sources = List.copyOf(sources);
        this.multicastVlan = multicastVlan;
        this.pairWith = pairWith;
    }

    public ChannelOptions options() {
        return options;
    }

    /** The switch that each group's shared tree grows from; empty for a tree from each source. */
    public Optional<String> core() {
        return Optional.ofNullable(core);
    }

    /** How many sources may send to one group, in place of the general limit. */
    public Optional<Integer> maxSources() {
        return Optional.ofNullable(maxSources);
    }

    /** What a join that names no source stands for. If empty, it stands for all. */
    public List<IpAddress> sources() {
        return sources;
    }

    /** The range that holds each group's partner, at the same place. */
    Optional<IpPrefix> pairWith() {
        return Optional.ofNullable(pairWith);
    }

    public boolean isForbidden() {
        return forbidden;
    }

    /** The VLAN whose streams the members in every VLAN get; 0 is the untagged one. */
    public Optional<Integer> multicastVlan() {
        return Optional.ofNullable(multicastVlan);
    }

    /** Whether the VLANs let a stream that enters at one port reach a member on another. */
    public boolean letsCross(Port entry, Port member) {
        return entry.effectiveVlan() == member.effectiveVlan()
                || multicastVlan != null && multicastVlan == entry.effectiveVlan();
    }

    /** A port that is forbidden without a VLAN is so in all. */
    public boolean letsJoin(Port port) {
        return !forbidden && !forbiddenPorts.contains(port.physical())
                && !forbiddenPorts.contains(port.onVlan(port.effectiveVlan()));
    }

    public boolean letsSend(Port port, IpAddress source) {
        return letsJoin(port) && forbiddenSources.stream().noneMatch(range -> range.contains(source));
    }
}
