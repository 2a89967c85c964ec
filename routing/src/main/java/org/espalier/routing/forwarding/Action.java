package org.espalier.routing.forwarding;

import java.util.ArrayList;
import java.util.List;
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
        /** Pushes a tag with the id of a bypass or a VLAN. */
        PUSH_TAG,
        /** Changes the id in the tag, and keeps its priority. */
        SET_TAG,
        POP_TAG,
        /** Writes a {@link Mark} into the Ethernet source address. */
        MARK,
        /** Ends a flow's actions: hands the packet to the second table, where a tap may be listening. */
        TAP,
        /** The same, for the channel's flow that takes packets from the link on this port. */
        LOOK_UP
    }

    public static final Action IN_PORT = new Action(Kind.IN_PORT, 0, null);
    public static final Action POP_TAG = new Action(Kind.POP_TAG, 0, null);
    public static final Action TAP = new Action(Kind.TAP, 0, null);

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

    public static Action setTag(int tag) {
        return new Action(Kind.SET_TAG, tag, null);
    }

    /** Takes a packet from one tag to another, either of which may be {@link Match#UNTAGGED}, and then acts on it. */
    public static List<Action> retagged(int from, int to, List<Action> then) {
        return from == to ? then
                : after(to == Match.UNTAGGED ? POP_TAG : from == Match.UNTAGGED ? pushTag(to) : setTag(to), then);
    }

    /** A packet that is dropped needs no rewriting first. */
    public static List<Action> after(Action rewrite, List<Action> then) {
        List<Action> all = new ArrayList<>(then);
        if (!all.isEmpty()) {
            all.add(0, rewrite);
        }
        return all;
    }

    public static Action lookUp(long linkPort) {
        return new Action(Kind.LOOK_UP, linkPort, null);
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

    /** The one tag that a packet has after this action, given the one before. */
    public int tagAfter(int tag) {
        return kind == Kind.POP_TAG ? Match.UNTAGGED
                : kind == Kind.PUSH_TAG || kind == Kind.SET_TAG ? (int) value : tag;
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
