package org.espalier.app.hosts.sources;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.espalier.app.model.Channel;
import org.espalier.routing.net.Port;
import org.onlab.packet.IpAddress;

/** The packets from one source to one group that come in at one port, with one VLAN id. */
final class Inflow {
    final Port port;
    final IpAddress source;
    final IpAddress group;

    Inflow(Port port, IpAddress source, IpAddress group) {
        this.port = port;
        this.source = source;
        this.group = group;
    }

    /** Those of a channel's sources that their own packets have made known. */
    static List<Inflow> discoveredIn(Channel channel) {
        IpAddress group = channel.id().group();
        List<Inflow> inflows = new ArrayList<>();
        channel.origin().senders().forEach((sender, port) -> inflows.add(new Inflow(port, sender, group)));
        channel.origin().ingress().filter(port -> channel.discovered())
                .ifPresent(port -> inflows.add(new Inflow(port, channel.id().source().orElseThrow(), group)));
        return inflows;
    }

    /** The same in any VLAN. */
    Inflow physical() {
        return new Inflow(port.physical(), source, group);
    }

    /** Where a channel takes this source's packets now, if anywhere. */
    Optional<Port> entryIn(Channel channel) {
        return channel.origin().ingress().or(() -> Optional.ofNullable(channel.origin().senders().get(source)));
    }

    /** Whether these are the same hosts' packets as those that enter at a port, with a priority tag or without. */
    boolean entersAt(Port entry) {
        return port.asReceiver().equals(entry.asReceiver());
    }

    /** Given that they do enter there: whether its flows take them. An untagged port's take no priority tag. */
    boolean fits(Port entry) {
        return entry.isTagged() || !port.isTagged();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Inflow && port.equals(((Inflow) other).port) && source.equals(((Inflow) other).source)
                && group.equals(((Inflow) other).group);
    }

    @Override
    public int hashCode() {
        return Objects.hash(port, source, group);
    }
}
