package org.espalier.routing.forwarding;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.espalier.routing.net.Port;

/** Which of a channel's packets a flow takes, and where. The channel's own addresses go without saying. */
public final class Match {
    /** In place of a port, tag or mark: whichever the packet has. */
    public static final int ANY = -1;
    /** In place of a tag: only packets without one. */
    public static final int UNTAGGED = Port.UNTAGGED;

    private static final long WHOLE_MARK = -1;

    private final String switchId;
    private final long inPort;
    private final short tag;
    private final long mark;
    private final long markMask;
    private final String sender;
    private final boolean isIngress;
    private final boolean isInSecondTable;

    /** {@code sender} is one source address of a shared tree, or null for all of the channel's packets. */
    public Match(String switchId, long inPort, int tag, long mark, String sender) {
        this(switchId, inPort, tag, mark, WHOLE_MARK, sender, false, false);
    }

    private Match(String switchId, long inPort, int tag, long mark, long markMask, String sender, boolean isIngress,
                  boolean isInSecondTable) {
        this.switchId = switchId;
        this.inPort = inPort;
        this.tag = (short) tag;
        this.mark = mark;
        this.markMask = markMask;
        this.sender = sender;
        this.isIngress = isIngress;
        this.isInSecondTable = isInSecondTable;
    }

    /** For the packets that a host sends. */
    public static Match ingress(Port port, String sender) {
        return new Match(port.switchId(), port.number(), port.vlan(), ANY, WHOLE_MARK, sender, true, false);
    }

    /** The same with only some bits of the mark. */
    public Match masking(long mask) {
        return new Match(switchId, inPort, tag, mark & mask, mask, sender, isIngress, isInSecondTable);
    }

    /** The same for the packets that {@link Action#lookUp} hands on with this port, whichever they came in by. */
    public Match inSecondTable() {
        return new Match(switchId, inPort, tag, mark, markMask, sender, isIngress, true);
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

    /** Empty if the whole mark counts. */
    public OptionalLong markMask() {
        return markMask == WHOLE_MARK ? OptionalLong.empty() : OptionalLong.of(markMask);
    }

    public boolean takesMark(long ofPacket) {
        return mark == ANY || mark == (ofPacket & markMask);
    }

    public boolean isInSecondTable() {
        return isInSecondTable;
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
                && markMask == that.markMask && isInSecondTable == that.isInSecondTable
                && Objects.equals(sender, that.sender);
    }

    @Override
    public int hashCode() {
        return (((switchId.hashCode() * 31 + Long.hashCode(inPort)) * 31 + tag) * 31 + Long.hashCode(mark)) * 31
                + Objects.hashCode(sender);
    }

    @Override
    public String toString() {
        return switchId + "/" + inPort + " tag:" + tag + " mark:" + Long.toHexString(mark) + " sender:" + sender
                + (isInSecondTable ? " table:1" : "");
    }
}
