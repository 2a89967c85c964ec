package org.espalier.app.north.routes;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.onlab.packet.IpAddress;
import org.onosproject.net.ConnectPoint;

/** What a route asks for. Immutable. */
public final class McastWish {
    private static final Comparator<ConnectPoint> BY_NAME = Comparator.comparing(ConnectPoint::toString);

    final IpAddress source;
    final IpAddress group;
    final List<ConnectPoint> ingresses;
    final List<ConnectPoint> sinks;

    /** {@code source} is null, or all zeros, for any source. */
    McastWish(IpAddress source, IpAddress group, Collection<ConnectPoint> ingresses, Collection<ConnectPoint> sinks) {
        this.source = source == null || source.isZero() ? null : source;
        this.group = group;
        this.ingresses = plain(ingresses);
        this.sinks = plain(sinks);
    }

    /** Its channel, as a command names it. ONOS takes addresses that no channel can have, so this is only text. */
    String channel() {
        return (source == null ? ChannelId.ANY_SOURCE : source) + " " + group;
    }

    /** ONOS keeps a route apart for each protocol that asks for it. */
    McastWish and(McastWish other) {
        return new McastWish(source, group, Lists.newArrayList(Iterables.concat(ingresses, other.ingresses)),
                Lists.newArrayList(Iterables.concat(sinks, other.sinks)));
    }

    /** A host's location is a kind of port that equals no other. */
    private static List<ConnectPoint> plain(Collection<ConnectPoint> ports) {
        return ports.stream().map(port -> new ConnectPoint(port.elementId(), port.port())).distinct().sorted(BY_NAME)
                .collect(Collectors.toUnmodifiableList());
    }
}
