package org.espalier.routing.forwarding;

import java.util.Objects;
import java.util.Optional;
import org.espalier.routing.net.Port;

/** Which of a channel's packets a flow takes, and where. The channel's own addresses go without saying. */
public final class Match {
    /** In place of a port, tag or mark: whichever the packet has. */
    public static final int ANY = -1;
    /** In place of a tag: only packets without one. */
    public static final int UNTAGGED = Port.UNTAGGED;

    private final String switchId;
    private final long inPort;
    private final short tag;
    private final long mark;
    private final String sender;
    private final boolean isIngress;

    /** {@code sender} is one source address of a shared tree, or null for all of the channel's packets. */
    public Match(String switchId, long inPort, int tag, long mark, String sender) {
        this(switchId, inPort, tag, mark, sender, false);
    }

    private Match(String switchId, long inPort, int tag, long mark, String sender, boolean isIngress) {
        this.switchId = switchId;
        this.inPort = inPort;
        this.tag = (short) tag;
        this.mark = mark;
        this.sender = sender;
        this.isIngress = isIngress;
    }

    /** For the packets that a host sends. */
    public static Match ingress(Port port, String sender) {
        return new Match(port.switchId(), port.number(), port.vlan(), ANY, sender, true);
    }

    public String switchId() {
        return switchId;
    }

    public long inPort() {
        return inPort;
    }

    public int tag() {
        return tag;
    }

    public long mark() {
        return mark;
    }

    public Optional<String> sender() {
        return Optional.ofNullable(sender);
    }

    /** Whether this takes packets from a host, which carry no mark yet. */
    public boolean isIngress() {
        return isIngress;
    }

    /** Whether this takes packets that come round a failure. */
    public boolean isOnBypass() {
        return !isIngress && tag > Port.PRIORITY_TAGGED;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Match)) {
            return false;
        }
        Match that = (Match) other;
        return inPort == that.inPort && tag == that.tag && mark == that.mark && switchId.equals(that.switchId)
                && Objects.equals(sender, that.sender);
    }

    @Override
    public int hashCode() {
        return (((switchId.hashCode() * 31 + Long.hashCode(inPort)) * 31 + tag) * 31 + Long.hashCode(mark)) * 31
                + Objects.hashCode(sender);
    }

    @Override
    public String toString() {
        return switchId + "/" + inPort + " tag:" + tag + " mark:" + Long.toHexString(mark) + " sender:" + sender;
    }
}
