package org.espalier.routing.net;

import java.util.Objects;

/** A numbered port of a switch. Where hosts are meant, it also says how their frames are tagged there. */
public final class Port implements Comparable<Port> {
    /** In place of a VLAN id: frames without a tag. */
    public static final int UNTAGGED = -2;
    /** The VLAN id of a tag that carries only a priority. IEEE 802.1Q counts such frames among the untagged ones. */
    public static final int PRIORITY_TAGGED = 0;
    /** The one above it is reserved. */
    public static final int HIGHEST_VLAN = 4094;

    private final String switchId;
    private final long number;
    private final int vlan;

    public Port(String switchId, long number) {
        this(switchId, number, UNTAGGED);
    }

    public Port(String switchId, long number, int vlan) {
        this.switchId = Objects.requireNonNull(switchId);
        this.number = number;
        this.vlan = vlan;
    }

    /** The inverse of {@link #toString()}. */
    public static Port parse(String text) {
        int slash = text.lastIndexOf('/');
        int dot = text.indexOf('.', slash);
        return new Port(text.substring(0, slash),
                Long.parseLong(text.substring(slash + 1, dot < 0 ? text.length() : dot)),
                dot < 0 ? UNTAGGED : Integer.parseInt(text.substring(dot + 1)));
    }

    public String switchId() {
        return switchId;
    }

    public long number() {
        return number;
    }

    /** The id in its frames' tag, or {@link #UNTAGGED}. */
    public int vlan() {
        return vlan;
    }

    public boolean isTagged() {
        return vlan != UNTAGGED;
    }

    /** The VLAN that its frames belong to: 0 for untagged and priority-tagged ones alike. */
    public int effectiveVlan() {
        return Math.max(vlan, PRIORITY_TAGGED);
    }

    public Port onVlan(int other) {
        return other == vlan ? this : new Port(switchId, number, other);
    }

    /** The same port with no VLAN. */
    public Port physical() {
        return onVlan(UNTAGGED);
    }

    /** Where the hosts that send from here listen: a bridge sends no priority-tagged frames. */
    public Port asReceiver() {
        return vlan == PRIORITY_TAGGED ? physical() : this;
    }

    /** What follows the switch in its text, such as {@code /1.100}. */
    String suffix() {
        return "/" + number + (isTagged() ? "." + vlan : "");
    }

    @Override
    public int compareTo(Port other) {
        int bySwitch = switchId.compareTo(other.switchId);
        return bySwitch != 0 ? bySwitch
                : number != other.number ? Long.compare(number, other.number) : Integer.compare(vlan, other.vlan);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Port && number == ((Port) other).number && vlan == ((Port) other).vlan
                && switchId.equals(((Port) other).switchId);
    }

    @Override
    public int hashCode() {
        return 8191 * switchId.hashCode() + Long.hashCode(number) + 127 * effectiveVlan();
    }

    @Override
    public String toString() {
        return switchId + suffix();
    }
}
