package org.espalier.app.engine.dataplane;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.loop.Unavailable;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.routing.forwarding.Action;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.layout.LinkFlow;

/**
 * Puts flows into the switches and takes them out, each with the groups and the link flow that it needs. Every flow
 * that is added, with whatever outcome, must later be removed or disowned. On the loop.
 *
 * <p>The channel is null for the flows of a bypass.
 */
public final class Dataplane {
    private final Switches switches;
    private final NetworkView view;
    private final FlowWriter writer;
    private final GroupTable groups;
    private final LinkFlows linkFlows;
    private final TableSpace space;

    /**
     * @param knowsAllFlows whether no stream runs any more on flows of this node's last run
     * @param missesANode   whether switches may be losing their master
     * @param onLeftover    runs when an entry has lost its last user here, and only a sweep can tell if it may go
     */
    public Dataplane(Switches switches, NetworkView view, Loop loop, String node, BooleanSupplier knowsAllFlows,
                     BooleanSupplier missesANode, Runnable onLeftover) {
        this.switches = switches;
        this.view = view;
        writer = new FlowWriter(switches, view, loop, missesANode, this::refused);
        groups = new GroupTable(switches, writer, view, loop, node);
        linkFlows = new LinkFlows(switches, writer, knowsAllFlows, onLeftover);
        space = new TableSpace(switches, writer, view, loop);
    }

    public TableSpace space() {
        return space;
    }

    /** {@code onRemoved} hears of each flow that someone has deleted through ONOS. */
    public void start(Consumer<Switches.Rule> onRemoved) {
        space.start();
        switches.listen(new Switches.Listener() {
            @Override
            public void flowRemoved(Switches.Rule rule) {
                onRemoved.accept(rule);
            }

            @Override
            public void groupChanged(String switchId, GroupName name, Switches.GroupNews news) {
                groups.changed(switchId, name, news);
            }
        });
    }

    /** Lets new flows use the groups that these switches still have from this node's last run. */
    public CompletableFuture<Void> inheritGroups(Collection<String> switchIds) {
        return Futures.all(switchIds.stream().map(groups::inherit).collect(Collectors.toList()));
    }

    /** Sends the groups of these flows ahead, and keeps them until {@link #unreserve}. It does not wait for long. */
    public CompletableFuture<Void> reserve(Collection<Flow> flows) {
        flows.forEach(flow -> groups.acquire(flow.switchId(), flow.actions()));
        flows.forEach(space::expect);
        return prepare(flows);
    }

    /** Sends the groups of reserved flows again, where the switches may lack them. */
    public CompletableFuture<Void> prepare(Collection<Flow> flows) {
        return Futures.all(flows.stream().map(flow -> groups.prepare(flow.switchId(), flow.actions()))
                .collect(Collectors.toList()));
    }

    public void unreserve(Collection<Flow> flows) {
        flows.forEach(flow -> groups.release(flow.switchId(), flow.actions(), true));
        flows.forEach(space::stopExpecting);
    }

    /** A reserved flow that makes its copies without the groups that are not ready; or the same, if all are. */
    public Flow usingReadyGroups(Flow flow) {
        if (hasGroupsFor(flow)) {
            return flow;
        }
        Flow usable = flow.without(group -> !groups.isReady(flow.switchId(), group));
        for (Action action : usable.actions()) {
            if (action.group() != null && !groups.isReady(flow.switchId(), action.group())) {
                throw new EntryRefused(view.network().name(flow.switchId()), "has yet to take a group");
            }
        }
        return usable;
    }

    /** Whether all the groups of a reserved flow are ready. */
    public boolean hasGroupsFor(Flow flow) {
        return flow.actions().stream().map(Action::group)
                .allMatch(group -> group == null || groups.isReady(flow.switchId(), group));
    }

    /** Names a switch that has said no to a group of these flows, which are added or reserved. */
    public Optional<String> refusedGroup(Collection<Flow> flows) {
        return flows.stream().filter(flow -> groups.isRefused(flow.switchId(), flow.actions())).findFirst()
                .map(flow -> "switch " + view.network().name(flow.switchId()) + " refuses a group");
    }

    /**
     * Completes when each flow is confirmed or has failed, and then fails if any did: with {@link EntryRefused}, or
     * else with {@link Unavailable} for one that may take effect after all. A pause since {@code decidedAt} fails them.
     */
    public CompletableFuture<Void> add(ChannelId channel, Collection<Flow> flows, long decidedAt) {
        return each(flows, flow -> {
            groups.acquire(flow.switchId(), flow.actions());
            space.added(flow);
            CompletableFuture<Void> linked = LinkFlow.neededBy(flow.match()).map(linkFlows::acquire).orElse(null);
            CompletableFuture<Void> added = writer.add(rule(channel, flow), decidedAt).prompt;
            return linked == null || linked.isDone() && !linked.isCompletedExceptionally() ? added
                    : Futures.all(List.of(added, linked));
        });
    }

    /** Adds a bypass's flows. A switch that is out of touch gets its own later, and is not waited for. */
    public CompletableFuture<Void> addShared(Collection<Flow> flows) {
        return each(flows, flow -> {
            boolean isAway = !view.isInTouch(flow.switchId());
            CompletableFuture<Void> added = writer.add(rule(null, flow)).prompt;
            return isAway ? Futures.done() : added;
        });
    }

    /** Sends a flow that was added once more, to a switch or an ONOS that may have lost it. */
    public void resend(ChannelId channel, Flow flow, long decidedAt) {
        groups.prepare(flow.switchId(), flow.actions());
        writer.add(rule(channel, flow), decidedAt);
    }

    /** Sends the link flows that pass a test once more. */
    public void resendLinkFlows(Predicate<Switches.Rule> lost) {
        linkFlows.resend(lost);
    }

    /** Removes flows that ONOS may not know, and would then not remove: each is first added in the other's place. */
    public CompletableFuture<Void> erase(ChannelId channel, Collection<Flow> blanks, long decidedAt) {
        return each(blanks, blank -> {
            Switches.Rule rule = rule(channel, blank);
            return writer.add(rule, decidedAt).prompt.handle((done, error) -> writer.remove(rule).prompt)
                    .thenCompose(Function.identity());
        });
    }

    public Removal remove(ChannelId channel, Collection<Flow> flows) {
        Removal removal = new Removal();
        for (Flow flow : flows) {
            FlowWriter.Write write = writer.remove(rule(channel, flow), channel, flow);
            CompletableFuture<Optional<FlowWriter.Write>> last =
                    write.done.thenApply(done -> release(channel, flow, true));
            removal.done.add(last.thenCompose(link -> link.map(each -> each.done).orElseGet(Futures::done)));
            removal.prompt.put(flow, write.prompt.thenCompose(done -> last)
                    .thenCompose(link -> link.map(each -> each.prompt).orElseGet(Futures::done)));
        }
        return removal;
    }

    /** Leaves flows in the switches for another node to replace. */
    public void disown(ChannelId channel, Collection<Flow> flows) {
        flows.forEach(flow -> release(channel, flow, false));
    }

    /** Removes a flow that was found in ONOS and that nobody wants. */
    public void removeStray(Switches.Rule rule) {
        writer.remove(rule);
    }

    /** Whether a switch is owed flows that it may already have, and that ONOS does not know. */
    public boolean hasAdditionsWaiting() {
        return writer.hasAdditionsWaiting();
    }

    /** Mends and tidies groups and link flows. {@code isOrphan} is given the node that made one, and a key for it. */
    public void audit(Inventory inventory, BiPredicate<String, Object> isOrphan) {
        groups.audit(inventory, isOrphan);
        linkFlows.audit(inventory, isOrphan);
    }

    /** What ONOS calls a flow: its actions are no part of that. */
    public long idOf(ChannelId channel, Flow flow) {
        return switches.idOf(channel, flow);
    }

    private void refused(Match match) {
        space.refused(match);
    }

    /** Gives the removal of a link flow that has lost its last user. */
    private Optional<FlowWriter.Write> release(ChannelId channel, Flow flow, boolean removes) {
        groups.release(flow.switchId(), flow.actions(), removes);
        if (channel != null) {
            space.removed(flow);
        }
        return LinkFlow.neededBy(flow.match()).flatMap(port -> linkFlows.release(port, removes));
    }

    private Switches.Rule rule(ChannelId channel, Flow flow) {
        return switches.rule(channel, flow, group -> groups.idOf(flow.switchId(), group));
    }

    private static CompletableFuture<Void> each(Collection<Flow> flows, Function<Flow, CompletableFuture<Void>> write) {
        return flows.isEmpty() ? Futures.done() : Futures.all(flows.stream().map(write).collect(Collectors.toList()));
    }

    /** Flows on their way out of the switches. */
    public static final class Removal {
        private final List<CompletableFuture<Void>> done = new ArrayList<>();
        private final Map<Flow, CompletableFuture<Void>> prompt = new LinkedHashMap<>();

        /** Completes when all are gone, however long a switch stays away. */
        public CompletableFuture<Void> done() {
            return Futures.all(done);
        }

        /** Tells whether some of them are gone, without waiting for a switch that is out of touch. */
        public CompletableFuture<Boolean> confirms(Predicate<Flow> which) {
            return Futures.all(prompt.keySet().stream().filter(which).map(prompt::get).collect(Collectors.toList()))
                    .handle((gone, error) -> error == null);
        }
    }
}
