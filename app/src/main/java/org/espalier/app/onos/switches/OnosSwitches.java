package org.espalier.app.onos.switches;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.dataplane.Counter;
import org.espalier.app.engine.dataplane.GroupName;
import org.espalier.app.engine.dataplane.Inventory;
import org.espalier.app.engine.dataplane.Switches;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.model.Ports;
import org.espalier.app.onos.Workers;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.forwarding.Group;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.IdGenerator;
import org.onosproject.net.flow.FlowRuleEvent;
import org.onosproject.net.flow.FlowRuleListener;
import org.onosproject.net.flow.FlowRuleOperations;
import org.onosproject.net.flow.FlowRuleOperationsContext;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.group.DefaultGroupDescription;
import org.onosproject.net.group.DefaultGroupKey;
import org.onosproject.net.group.GroupDescription;
import org.onosproject.net.group.GroupEvent;
import org.onosproject.net.group.GroupKey;
import org.onosproject.net.group.GroupListener;
import org.onosproject.net.group.GroupService;

/** The switches' tables, through ONOS's flow and group services. */
public final class OnosSwitches implements Switches, AutoCloseable {
    /** Above the ids that ONOS hands out itself, which count up from 1. */
    private static final int FIRST_GROUP_ID = 0x1000_0000;
    private static final int GROUP_WORKERS = 8;
    /** A batch that reaches ONOS's flow store while a new master is taking it over is held up for five seconds. */
    private static final long HANDOVER_MILLIS = 400;
    private static final Map<GroupEvent.Type, GroupNews> NEWS = Map.of(
            GroupEvent.Type.GROUP_ADD_FAILED, GroupNews.REFUSED, GroupEvent.Type.GROUP_REMOVED, GroupNews.REMOVED);

    private final FlowRuleService flows;
    private final GroupService groups;
    private final TableReader tables;
    private final OnosProbes probes;
    private final IdGenerator ids;
    private final ApplicationId app;
    private final Loop loop;
    private final Purge purge;
    private final ToLongFunction<String> masterAge;
    private final Polls polls;
    private final Workers groupWorkers;
    private final Workers reader;
    /** The others may be waiting for the very node whose loss the purge is held for. */
    private final Workers purgeWorker;
    private final FlowRuleListener flowListener = this::flowChanged;
    private final GroupListener groupListener = this::groupChanged;
    private Listener listener;
    private RuleMaker lastMaker;

    /** The hold on ONOS's removal of flows that it does not know. */
    public interface Purge {
        boolean isHeld();

        /** Blocks. */
        void hold();

        /** Blocks. */
        void lift();
    }

    /** Blocks. */
    public OnosSwitches(FlowRuleService flows, GroupService groups, TableReader tables, OnosProbes probes,
                        IdGenerator ids, ApplicationId app, Loop loop, Purge purge, ToLongFunction<String> masterAge,
                        Polls polls) {
        this.flows = flows;
        this.groups = groups;
        this.tables = tables;
        this.probes = probes;
        this.ids = ids;
        this.app = app;
        this.loop = loop;
        this.purge = purge;
        this.masterAge = masterAge;
        this.polls = polls;
        groupWorkers = new Workers("groups", GROUP_WORKERS, loop);
        reader = new Workers("tables", 1, loop);
        purgeWorker = new Workers("purge", 1, loop);
        lastMaker = new RuleMaker(app, null);
        // The first id takes a block of a million from ONOS's store, so that no later one has to wait for that.
        ids.getNewId();
    }

    @Override
    public void listen(Listener newListener) {
        listener = newListener;
        flows.addListener(flowListener);
        groups.addListener(groupListener);
    }

    @Override
    public Rule rule(ChannelId channel, Flow flow, ToIntFunction<Group> groupIds) {
        return new OnosRule(maker(channel).rule(flow, groupIds));
    }

    @Override
    public long idOf(ChannelId channel, Flow flow) {
        return maker(channel).id(flow).value();
    }

    @Override
    public CompletableFuture<Set<Long>> write(String switchId, List<Rule> additions, List<Rule> removals) {
        long wait = HANDOVER_MILLIS - masterAge.applyAsLong(switchId);
        return wait <= 0 ? apply(additions, removals) : loop.delay(wait)
                .thenCompose(over -> apply(additions, removals));
    }

    private CompletableFuture<Set<Long>> apply(List<Rule> additions, List<Rule> removals) {
        FlowRuleOperations.Builder batch = FlowRuleOperations.builder();
        additions.forEach(each -> batch.add(((OnosRule) each).rule));
        removals.forEach(each -> batch.remove(((OnosRule) each).rule));
        CompletableFuture<Set<Long>> refused = new CompletableFuture<>();
        flows.apply(batch.build(new FlowRuleOperationsContext() {
            @Override
            public void onSuccess(FlowRuleOperations done) {
                refused.complete(Set.of());
            }

            @Override
            public void onError(FlowRuleOperations failed) {
                Set<Long> named = failed.stages().stream().flatMap(Set::stream)
                        .map(operation -> operation.rule().id().value()).collect(Collectors.toSet());
                refused.complete(!named.isEmpty() ? named : Stream.concat(additions.stream(), removals.stream())
                        .map(Rule::id).collect(Collectors.toSet()));
            }
        }));
        return loop.resume(refused);
    }

    @Override
    public int nodeNumber() {
        return tables.nodeNumber();
    }

    @Override
    public CompletableFuture<Integer> flowCount(String switchId) {
        return groupWorkers.call(() -> tables.flowCount(switchId));
    }

    @Override
    public long flowPollMillis() {
        return TimeUnit.SECONDS.toMillis(polls.flowSeconds());
    }

    @Override
    public int newGroupId() {
        return FIRST_GROUP_ID + (int) (ids.getNewId() % (Integer.MAX_VALUE - FIRST_GROUP_ID));
    }

    @Override
    public CompletableFuture<Boolean> addGroup(String switchId, GroupName name, Group group,
                                               ToIntFunction<Group> groupIds) {
        GroupDescription description = new DefaultGroupDescription(Ports.device(switchId),
                GroupDescription.Type.valueOf(group.type().name()), Encoder.buckets(group, groupIds), key(name),
                name.id(), app);
        return groupWorkers.call(() -> {
            groups.addGroup(description);
            return TableReader.isInForce(groups.getGroup(description.deviceId(), description.appCookie()));
        });
    }

    @Override
    public CompletableFuture<Void> removeGroup(String switchId, GroupName name) {
        return groupWorkers.call(() -> {
            groups.removeGroup(Ports.device(switchId), key(name), app);
            return null;
        });
    }

    @Override
    public CompletableFuture<List<GroupName>> groups(String switchId) {
        return groupWorkers.call(() -> tables.groupNames(switchId));
    }

    @Override
    public CompletableFuture<Inventory> inventory() {
        return reader.call(tables::inventory);
    }

    @Override
    public CompletableFuture<Map<Long, Counter>> counters(Set<String> switches) {
        return reader.call(() -> switches.stream().flatMap(id -> tables.flows(id).stream()).collect(Collectors.toMap(
                flow -> flow.id().value(),
                flow -> new Counter(flow.packets(), flow.bytes(), flow.life(TimeUnit.MILLISECONDS)), Counter::plus)));
    }

    @Override
    public void probe(Link link, long number) {
        probes.send(link, number);
    }

    @Override
    public void onProbe(Predicate<Port> wasEverLinked, ObjLongConsumer<Link> onArrival) {
        probes.listen(wasEverLinked, probe -> loop.execute(() -> onArrival.accept(probe.link, probe.number)));
    }

    @Override
    public boolean isPurgeHeld() {
        return purge.isHeld();
    }

    @Override
    public void holdPurge() {
        setPurge(purge::hold);
    }

    @Override
    public void allowPurge() {
        setPurge(purge::lift);
    }

    /** The engine asks again if the store has not answered. */
    private void setPurge(Runnable change) {
        loop.watch(purgeWorker.call(() -> {
            change.run();
            return null;
        }));
    }

    /** A channel's flows come together, and ONOS keeps every flow's criteria, so they share a maker's. */
    private RuleMaker maker(ChannelId channel) {
        if (!lastMaker.isFor(channel)) {
            lastMaker = new RuleMaker(app, channel);
        }
        return lastMaker;
    }

    private void flowChanged(FlowRuleEvent event) {
        if (event.type() == FlowRuleEvent.Type.RULE_REMOVED && OnosRule.isOurs(event.subject(), app)) {
            loop.execute(() -> listener.flowRemoved(new OnosRule(event.subject())));
        }
    }

    private void groupChanged(GroupEvent event) {
        if (NEWS.containsKey(event.type())) {
            tables.nameOf(event.subject()).ifPresent(name -> loop.execute(() ->
                    listener.groupChanged(Ports.of(event.subject().deviceId()), name, NEWS.get(event.type()))));
        }
    }

    private static GroupKey key(GroupName name) {
        return new DefaultGroupKey(name.toString().getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public void close() {
        if (listener != null) {
            flows.removeListener(flowListener);
            groups.removeListener(groupListener);
        }
        groupWorkers.close();
        reader.close();
        purgeWorker.close();
    }
}
