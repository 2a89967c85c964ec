package org.espalier.routing.layout;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.net.Port;

/** A port where a channel's packets enter the network. */
public final class Sender {
    private static final int ALL_TREES = -1;

    private final String address;
    private final Port port;
    private final Set<Port> filteredBy;
    private final Leg feed;
    private final int tree;
    private final boolean isMuted;

    /**
     * One sender of a shared tree.
     *
     * @param filteredBy the receivers that do not want this sender's packets
     * @param feed       the path from its switch to the core; null if it is on the core or cut off from it
     */
    public Sender(String address, Port port, Set<Port> filteredBy, Leg feed) {
        this(address, port, filteredBy, feed, ALL_TREES, false);
    }

    private Sender(String address, Port port, Set<Port> filteredBy, Leg feed, int tree, boolean isMuted) {
        this.address = address;
        this.port = port;
        this.filteredBy = Set.copyOf(filteredBy);
        this.feed = feed;
        this.tree = tree;
        this.isMuted = isMuted;
    }

    /** The one source of a channel, on the root of its tree. */
    public static Sender at(Port ingress) {
        return new Sender(null, ingress, Set.of(), null);
    }

    /**
     * One of a primary source and its standby.
     *
     * @param tree    the index of the layout's tree that starts at its switch
     * @param isMuted whether its packets are dropped, because the other's are in use
     */
    public static Sender oneOfTwo(Port ingress, int tree, boolean isMuted) {
        return new Sender(null, ingress, Set.of(), null, tree, isMuted);
    }

    /** The one tree that its packets take; empty unless it is {@link #oneOfTwo}. */
    public OptionalInt tree() {
        return tree == ALL_TREES ? OptionalInt.empty() : OptionalInt.of(tree);
    }

    public boolean isMuted() {
        return isMuted;
    }

    boolean enters(int index) {
        return tree == ALL_TREES || tree == index;
    }

    /** Empty for a channel's one source, whose address goes without saying. */
    public Optional<String> address() {
        return Optional.ofNullable(address);
    }

    public Port port() {
        return port;
    }

    public Set<Port> filteredBy() {
        return filteredBy;
    }

    public Optional<Leg> feed() {
        return Optional.ofNullable(feed);
    }

    /** Its port, once for each way that its frames may be tagged: with only a priority, they may as well not be. */
    public List<Port> entrances() {
        return port.vlan() == Port.PRIORITY_TAGGED ? List.of(port, port.physical()) : List.of(port);
    }

    /** What its ingress flows match. */
    public List<Match> matches() {
        return entrances().stream().map(entrance -> Match.ingress(entrance, address)).collect(Collectors.toList());
    }

    /** Nothing is ever sent back to where it came from. */
    public boolean reaches(Port receiver) {
        return !receiver.equals(port.asReceiver()) && !filteredBy.contains(receiver);
    }

    boolean reachesAll(List<Port> receivers) {
        for (Port receiver : receivers) {
            if (!reaches(receiver)) {
                return false;
            }
        }
        return true;
    }

    Sender fedBy(Leg leg) {
        return new Sender(address, port, filteredBy, leg, tree, isMuted);
    }
}
