package org.espalier.routing.layout;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;

/** All that decides a channel's flows and groups: where packets enter, the legs they follow, and where they leave. */
public final class Layout {
    /** What a channel has in the switches before it is added and after it is removed. */
    public static final Layout EMPTY = new Layout(List.of(), List.of(), List.of(), Set.of());

    private final List<Sender> senders;
    private final List<Leg> trees;
    private final List<Port> receivers;
    private final Set<String> secondTables;

    /**
     * Each packet takes one of the {@code trees}, and reaches all the receivers. Only a standby's has another root.
     *
     * @param secondTables the switches in which its flows go into the second table; never changed afterwards
     */
    public Layout(List<Sender> senders, List<Leg> trees, Collection<Port> receivers, Set<String> secondTables) {
        this.senders = List.copyOf(senders);
        this.trees = List.copyOf(trees);
        this.receivers = receivers.stream().sorted().collect(Collectors.toUnmodifiableList());
        this.secondTables = secondTables;
    }

    Layout with(List<Sender> otherSenders, List<Leg> otherTrees) {
        return new Layout(otherSenders, otherTrees, receivers, secondTables);
    }

    public List<Sender> senders() {
        return senders;
    }

    public List<Leg> trees() {
        return trees;
    }

    public List<Port> receivers() {
        return receivers;
    }

    public boolean usesSecondTable(String switchId) {
        return secondTables.contains(switchId);
    }

    /** Whether the other layout would put its flows into the same tables, in the switches that this one reaches. */
    boolean hasTablesOf(Layout other) {
        return secondTables == other.secondTables
                || links().stream().allMatch(link -> usesSecondTable(link.to()) == other.usesSecondTable(link.to()));
    }

    /** For a channel's own end of a bypass: the match that takes its packets while there is no such flow. */
    Optional<Match> beneath(Match end) {
        if (!end.isOnBypass() || !usesSecondTable(end.switchId())) {
            return Optional.empty();
        }
        return bypasses().stream().filter(bypass -> bypass.tag() == end.tag() && bypass.hasSharedEnd()).findAny()
                .map(bypass -> new Match(end.switchId(), bypass.guarded().dst().number(), tag(), end.mark(), null)
                        .inSecondTable());
    }

    /** The trees, then the feeds. */
    public List<Leg> legs() {
        List<Leg> legs = new ArrayList<>(trees);
        senders.forEach(sender -> sender.feed().ifPresent(legs::add));
        return legs;
    }

    /** Those that packets take: a muted sender's tree only stands ready. */
    public List<Leg> liveLegs() {
        List<Leg> live = legs();
        live.removeIf(leg -> !senders.isEmpty() && trees.contains(leg)
                && senders.stream().noneMatch(sender -> !sender.isMuted() && sender.enters(trees.indexOf(leg))));
        return live;
    }

    /** The trees that a multipath channel is spread over; none for any other channel. */
    public List<Leg> paths() {
        return trees.size() > 1 && senders.stream().allMatch(sender -> sender.tree().isEmpty()) ? trees : List.of();
    }

    /** The links that carry the stream while nothing has failed, or stand ready for a standby's. */
    public Set<Link> links() {
        Set<Link> links = new LinkedHashSet<>();
        legs().forEach(leg -> links.addAll(leg.tree().links()));
        return links;
    }

    public boolean carries(Link link) {
        return liveLegs().stream().anyMatch(leg -> leg.tree().contains(link));
    }

    public Set<Bypass> bypasses() {
        Set<Bypass> bypasses = new HashSet<>();
        legs().forEach(leg -> leg.tree().links().forEach(link -> bypasses.addAll(leg.guard(link).bypasses())));
        return bypasses;
    }

    /** The links whose failure calls for another layout: those of its legs and of their bypasses. */
    public Set<Link> linksReliedOn() {
        Set<Link> links = links();
        bypasses().forEach(bypass -> links.addAll(bypass.route().links()));
        return links;
    }

    /**
     * The tag that its packets have on the links of its legs. A tagged stream keeps its tag, and so its priority, and
     * only the id is rewritten on the way: a second tag would hide the IP header from the switches.
     */
    int tag() {
        return senders.stream().anyMatch(sender -> sender.port().isTagged()) ? Port.PRIORITY_TAGGED : Port.UNTAGGED;
    }

    /** Whether it has one source and one tree. */
    boolean isPlain() {
        return trees.size() == 1 && senders.size() == 1 && senders.get(0).address().isEmpty();
    }

    /** For two plain layouts. */
    boolean hasIngressOf(Layout other) {
        return senders.get(0).port().equals(other.senders.get(0).port());
    }

    /** The sender with this {@link Sender#address()}. */
    public Optional<Sender> sender(Optional<String> address) {
        return senders.stream().filter(sender -> sender.address().equals(address)).findFirst();
    }
}
