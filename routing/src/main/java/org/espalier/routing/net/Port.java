package org.espalier.routing.net;

import java.util.Objects;

/** A numbered port of a switch. */
public final class Port implements Comparable<Port> {
    private final String switchId;
    private final long number;

    public Port(String switchId, long number) {
        this.switchId = Objects.requireNonNull(switchId);
        this.number = number;
    }

    /** The inverse of {@link #toString()}. */
    public static Port parse(String text) {
        int slash = text.lastIndexOf('/');
        return new Port(text.substring(0, slash), Long.parseLong(text.substring(slash + 1)));
    }

    public String switchId() {
        return switchId;
    }

    public long number() {
        return number;
    }

    @Override
    public int compareTo(Port other) {
        int bySwitch = switchId.compareTo(other.switchId);
        return bySwitch != 0 ? bySwitch : Long.compare(number, other.number);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Port && number == ((Port) other).number && switchId.equals(((Port) other).switchId);
    }

    @Override
    public int hashCode() {
        return 8191 * switchId.hashCode() + Long.hashCode(number);
    }

    @Override
    public String toString() {
        return switchId + "/" + number;
    }
}
