package org.espalier.app.hosts.igmp;

import org.onlab.packet.IpAddress;

/** A message that only a multicast router sends. Immutable. */
public final class RouterSign {
    /** No port is to make every channel change several times a second, nor to keep its streams for hours. */
    static final long SHORTEST_MILLIS = 5000;
    static final long LONGEST_MILLIS = 3_600_000;

    private final IpAddress address;
    private final long millis;

    RouterSign(IpAddress address, long millis) {
        this.address = address;
        this.millis = Math.max(SHORTEST_MILLIS, Math.min(millis, LONGEST_MILLIS));
    }

    public IpAddress address() {
        return address;
    }

    /** How long the router may be silent before it is taken to have gone. */
    public long millis() {
        return millis;
    }
}
