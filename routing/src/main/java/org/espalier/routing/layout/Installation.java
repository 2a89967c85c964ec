package org.espalier.routing.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.forwarding.Priorities;

/** A layout as it stands in the switches. */
public final class Installation {
    public static final Installation NOTHING = new Installation(Layout.EMPTY, 0, 0, List.of(), Set.of());

    private final Layout layout;
    private final long epoch;
    private final long revision;
    private final List<Flow> flows;
    /** Null if nothing is known of the flows. */
    private final Set<String> staleSwitches;

    /** One that was stored, of whose flows nothing is known. */
    public Installation(Layout layout, long epoch, long revision) {
        this(layout, epoch, revision, List.of(), null);
    }

    Installation(Layout layout, long epoch, long revision, List<Flow> flows, Set<String> staleSwitches) {
        this.layout = layout;
        this.epoch = epoch;
        this.revision = revision;
        this.flows = List.copyOf(flows);
        this.staleSwitches = staleSwitches;
    }

    public Layout layout() {
        return layout;
    }

    /** The revision at which all its flows were last replaced together. */
    public long epoch() {
        return epoch;
    }

    /** Counts the channel's updates, and decides the priority of the flows that each adds. */
    public long revision() {
        return revision;
    }

    /** The channel's own flows, without the transit flows of its bypasses. */
    public List<Flow> flows() {
        return flows;
    }

    /** How high each of its flows is, or none if all are the epoch's. With the layout, that is enough to name them. */
    public List<Integer> levels() {
        return revision == epoch ? List.of() : flows.stream().map(Priorities::levelOf).collect(Collectors.toList());
    }

    /** The flows that a stored one should have, without their actions. One with no level is taken to be the epoch's. */
    public List<Flow> blanks(List<Integer> levels) {
        List<Flow> blanks = new ArrayList<>();
        for (Match match : FlowCompiler.compile(layout, epoch).keySet()) {
            long level = blanks.size() < levels.size() ? levels.get(blanks.size()) : epoch;
            blanks.add(new Flow(match, Priorities.of(match, level), List.of()));
        }
        return blanks;
    }

    /** Whether the flows are just what the layout calls for. If not, an edit could have effects that nobody foresaw. */
    public boolean isExact() {
        return staleSwitches != null && staleSwitches.isEmpty();
    }

    /** The switches where a flow has stood in for its successor. Empty if nothing is known of the flows. */
    Optional<Set<String>> staleSwitches() {
        return Optional.ofNullable(staleSwitches);
    }

    Installation with(List<Flow> otherFlows) {
        return new Installation(layout, epoch, revision, otherFlows, staleSwitches);
    }
}
