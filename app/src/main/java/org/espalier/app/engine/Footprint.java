package org.espalier.app.engine;

import com.google.common.collect.ImmutableSet;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.app.model.record.ChannelRecord;
import org.espalier.app.model.record.Remains;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.forwarding.Priorities;
import org.espalier.routing.layout.Bypass;
import org.espalier.routing.layout.Installation;
import org.espalier.routing.layout.Layout;
import org.espalier.routing.net.Link;

/**
 * All that one channel has, or may have, in the switches.
 *
 * <p>Usually that is one installation, and what it has replaced while that drains. After a takeover, or an update that
 * a switch left unanswered, it is some mixture that works but is not known exactly. Only a new epoch gets out of that.
 */
final class Footprint {
    private Installation installed = Installation.NOTHING;
    private Set<Bypass> bypasses = Set.of();
    private Set<Link> formerLinks = Set.of();
    private long revision;
    private final List<Retired> draining = new ArrayList<>(0);
    private final List<Retired> abandoned = new ArrayList<>(0);
    private final List<Flow> arriving = new ArrayList<>(0);
    private boolean mayHaveMoved;
    private Inheritance inheritance;
    private List<Flow> shields = List.of();
    private List<Flow> awaitingGroups = List.of();
    private int removalsUnderWay;
    private String untakenBy;

    /** Flows that are no longer wanted but cannot go yet, with the bypasses that they lead to. */
    static final class Retired {
        final long epoch;
        final List<Flow> flows;
        final Set<Bypass> bypasses;

        Retired(long epoch, List<Flow> flows, Set<Bypass> bypasses) {
            this.epoch = epoch;
            this.flows = flows;
            this.bypasses = bypasses;
        }
    }

    /** What is known of earlier owners' flows, some of which only sweeps and purges can find. */
    static final class Inheritance {
        final Set<Match> ingresses;
        final Set<String> switches = new HashSet<>();
        final int level;
        final List<Integer> levels;
        /** When the last packet that needed them had passed. */
        private long drainedAt = Long.MAX_VALUE;

        Inheritance(ChannelRecord record) {
            ingresses = record.remains().ingresses();
            level = record.remains().level();
            levels = record.remains().levels();
            ingresses.forEach(match -> switches.add(match.switchId()));
            record.installation().layout().legs().forEach(leg -> switches.addAll(leg.tree().switches()));
        }
    }

    Footprint() {
    }

    Footprint(ChannelRecord record) {
        installed = record.installation();
        revision = Priorities.takingOver(installed.revision(), record.remains().level());
        formerLinks = record.remains().links();
        inheritance = new Inheritance(record);
    }

    /** The last that the switches confirmed. After a takeover it is the stored one, with no flows. */
    Installation installed() {
        return installed;
    }

    Layout layout() {
        return installed.layout();
    }

    /** Those that the channel relied on before the last update that changed any flow, and does no more. */
    Set<Link> formerLinks() {
        return formerLinks;
    }

    /** What a record must say of the channel's flows, beside the layout that an update is about to install. */
    Remains remains(Installation result, boolean changesFlows) {
        Layout next = result.layout();
        Set<Match> ingresses = new HashSet<>(inheritance == null ? Set.of() : inheritance.ingresses);
        Stream.of(layout(), next).forEach(each ->
                each.senders().forEach(sender -> ingresses.addAll(sender.matches())));
        Set<Link> links = new LinkedHashSet<>(changesFlows && !isUncertain() ? Set.of() : formerLinks);
        if (changesFlows) {
            links.addAll(layout().linksReliedOn());
            links.removeAll(next.linksReliedOn());
        }
        return new Remains(Ints.max(Priorities.level(revision), Priorities.level(installed.revision()),
                inheritance == null ? 0 : inheritance.level),
                result == installed && hasOnlyInheritedFlows() ? inheritance.levels : result.levels(),
                ingresses, links);
    }

    void setFormerLinks(Set<Link> links) {
        formerLinks = links;
    }

    /** The last that was tried, whether or not it was installed. */
    long revision() {
        return revision;
    }

    long nextRevision() {
        return Priorities.next(revision, inheritance == null);
    }

    void useRevision(long used) {
        revision = used;
    }

    /** The flows that this node has added and not yet asked to have removed. */
    List<Flow> flows() {
        List<Flow> flows = new ArrayList<>(installed.flows());
        flows.addAll(shields);
        flows.addAll(arriving);
        draining.forEach(each -> flows.addAll(each.flows));
        abandoned.forEach(each -> flows.addAll(each.flows));
        return flows;
    }

    /** Those of the update under way. */
    List<Flow> arriving() {
        return arriving;
    }

    boolean isUncertain() {
        return !abandoned.isEmpty() || hasOnlyInheritedFlows();
    }

    /** Whether this node has yet to build its first epoch beside an earlier owner's. */
    boolean hasOnlyInheritedFlows() {
        return inheritance != null && inheritance.drainedAt == Long.MAX_VALUE;
    }

    /** Those of the earlier owner's flows that its record names, and that no packet takes once these are in force. */
    List<Flow> inheritedUnder(Installation next) {
        return !hasOnlyInheritedFlows() ? List.of() : installed.blanks(inheritance.levels).stream()
                .filter(old -> !old.match().isIngress() || next.flows().stream()
                        .anyMatch(flow -> flow.match().equals(old.match()) && flow.priority() > old.priority()))
                .collect(Collectors.toList());
    }

    /** Whether a switch may have turned the stream away from the installed route. */
    boolean mayHaveMoved() {
        return mayHaveMoved;
    }

    boolean isDraining() {
        return !draining.isEmpty();
    }

    boolean mayEdit() {
        return !isUncertain() && draining.stream().noneMatch(each -> each.epoch == installed.epoch());
    }

    /** Whether flows may be added in any order: no old one is left that they could bring to life. */
    boolean allowsHeadStart() {
        return mayEdit() && removalsUnderWay == 0 && awaitingGroups.isEmpty();
    }

    boolean isEmpty() {
        return inheritance == null && removalsUnderWay == 0 && !isUncertain() && flows().isEmpty();
    }

    /** Keeps what a failed update has added, since packets may depend on it, until the next epoch has drained it. */
    void abandon(Retired rest, boolean moves) {
        abandoned.add(rest);
        mayHaveMoved |= moves;
    }

    /** The next update has to remove these along with those that it overrides. */
    List<Flow> abandonedIngresses() {
        return abandoned.stream().flatMap(each -> each.flows.stream()).filter(flow -> flow.match().isIngress())
                .collect(Collectors.toList());
    }

    /** Whether an update has been left halfway, with flows in force. */
    boolean hasAbandonedFlows() {
        return abandoned.stream().anyMatch(each -> !each.flows.isEmpty());
    }

    /** Takes note of a successful update, and gives what is to drain. Takes over the shares in its bypasses. */
    Retired install(Installation next, Set<Bypass> nextBypasses, List<Flow> replaced, List<Flow> nextShields,
                    long drainedAt) {
        Retired drain = new Retired(installed.epoch(), replaced, bypasses);
        draining.add(drain);
        abandoned.forEach(each -> draining.add(new Retired(each.epoch, each.flows.stream()
                .filter(flow -> !flow.match().isIngress()).collect(Collectors.toList()), each.bypasses)));
        abandoned.clear();
        mayHaveMoved = false;
        installed = next;
        bypasses = ImmutableSet.copyOf(nextBypasses);
        shields = nextShields;
        if (inheritance != null) {
            inheritance.drainedAt = Math.min(inheritance.drainedAt, drainedAt);
        }
        return drain;
    }

    List<Retired> draining() {
        return List.copyOf(draining);
    }

    /** False if it has been taken already. */
    boolean takeDrained(Retired drain) {
        return draining.remove(drain);
    }

    /** Counts the removals that have been asked for and not confirmed. */
    void countRemovals(int change) {
        removalsUnderWay += change;
    }

    /** Forgets everything, and gives the bypasses of which it had a share, once for each share. */
    List<Bypass> disown() {
        List<Bypass> shares = new ArrayList<>(bypasses);
        Stream.concat(draining.stream(), abandoned.stream()).forEach(each -> shares.addAll(each.bypasses));
        draining.clear();
        abandoned.clear();
        installed = Installation.NOTHING;
        bypasses = Set.of();
        shields = List.of();
        return shares;
    }

    Optional<Inheritance> inheritance() {
        return Optional.ofNullable(inheritance);
    }

    /** Whether packets may still depend on an earlier owner's flows. */
    boolean needsInheritance(long now) {
        return inheritance != null && now < inheritance.drainedAt;
    }

    /** None of an earlier owner's flows is left. */
    void forgetInheritance() {
        inheritance = null;
    }

    /** Flows that drop, on top of inherited ingress flows that no flow of this owner overrides. */
    List<Flow> shields() {
        return shields;
    }

    /** Reserved flows whose groups were not ready in time. */
    List<Flow> awaitingGroups() {
        return awaitingGroups;
    }

    /** Gives the earlier ones. */
    List<Flow> awaitGroups(List<Flow> flows) {
        List<Flow> earlier = awaitingGroups;
        awaitingGroups = List.copyOf(flows);
        return earlier;
    }

    /** A switch that confirmed one of the flows, and whose polls show that it does not have it. */
    Optional<String> untakenBy() {
        return Optional.ofNullable(untakenBy);
    }

    void setUntakenBy(String switchId) {
        untakenBy = switchId;
    }
}
