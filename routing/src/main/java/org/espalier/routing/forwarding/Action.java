package org.espalier.routing.forwarding;

import java.util.Objects;

/** One OpenFlow 1.3 action, of the few that Espalier uses. */
public final class Action {
    /** What an action does, with what its {@link #value()} means. */
    public enum Kind {
        /** Sends a copy out of a port, unless the packet came in by it: a switch drops that copy silently. */
        OUTPUT,
        /** Sends a copy back out of the port that the packet came in by. */
        IN_PORT,
        GROUP,
        /** Pushes a VLAN tag that names a bypass. */
        PUSH_TAG,
        POP_TAG,
        /** Writes a {@link Mark} into the Ethernet source address. */
        MARK
    }

    public static final Action IN_PORT = new Action(Kind.IN_PORT, 0, null);
    public static final Action POP_TAG = new Action(Kind.POP_TAG, 0, null);

    private final Kind kind;
    private final long value;
    private final Group group;

    private Action(Kind kind, long value, Group group) {
        this.kind = kind;
        this.value = value;
        this.group = group;
    }

    public static Action output(long port) {
        return new Action(Kind.OUTPUT, port, null);
    }

    /** The action that really sends a packet from {@code inPort} out of {@code port}. */
    public static Action send(long port, long inPort) {
        return port == inPort ? IN_PORT : output(port);
    }

    public static Action group(Group group) {
        return new Action(Kind.GROUP, 0, group);
    }

    public static Action pushTag(int tag) {
        return new Action(Kind.PUSH_TAG, tag, null);
    }

    public static Action mark(long mark) {
        return new Action(Kind.MARK, mark, null);
    }

    public Kind kind() {
        return kind;
    }

    public long value() {
        return value;
    }

    public Group group() {
        return group;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Action && kind == ((Action) other).kind && value == ((Action) other).value
                && Objects.equals(group, ((Action) other).group);
    }

    @Override
    public int hashCode() {
        return (Long.hashCode(value) * 31 + kind.ordinal()) * 31 + Objects.hashCode(group);
    }

    @Override
    public String toString() {
        return kind == Kind.GROUP ? group.toString() : kind + ":" + value;
    }
}
