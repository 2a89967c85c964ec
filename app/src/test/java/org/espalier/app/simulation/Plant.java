package org.espalier.app.simulation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.Engine;
import org.espalier.app.engine.request.Request;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Origin;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.policy.ChannelOptions;

/** A simulated network with no node running yet, for tests that choose their own requests and faults. */
final class Plant {
    final Timeline time;
    final Fabric fabric;
    final SimStore store;
    final SimCluster cluster;
    /** Hears of each change to a switch, with the channel that it is for, or null. */
    Consumer<ChannelId> onSwitchChange = id -> { };

    Plant(long seed) {
        time = new Timeline(seed, null);
        fabric = new Fabric(time, (id, isAddition) -> onSwitchChange.accept(id));
        store = new SimStore(time);
        Invariants invariants = new Invariants(time);
        invariants.watch(fabric, List.of());
        cluster = new SimCluster(time, store, fabric, invariants);
    }

    CompletableFuture<?> add(ChannelId id, Port source) {
        return add(id, source, false);
    }

    /** As if its source had been heard, so that it is known to send. */
    CompletableFuture<?> discover(ChannelId id, Port source) {
        return add(id, source, true);
    }

    private CompletableFuture<?> add(ChannelId id, Port source, boolean isDiscovered) {
        Channel channel = new Channel(id, isDiscovered, Origin.source(source, null), Map.of(),
                new Plan(source.switchId(), ChannelOptions.DEFAULTS));
        return onOwner(id, engine -> engine.change(id, (none, planner) -> Optional.of(channel)));
    }

    CompletableFuture<?> ask(ChannelId id, Request request) {
        return onOwner(id, request::runOn);
    }

    <T> CompletableFuture<T> onOwner(ChannelId id, Function<Engine, CompletableFuture<T>> call) {
        SimNode node = cluster.ownerOf(id).orElseThrow();
        return CompletableFuture.completedFuture(node.engine).thenComposeAsync(call, node);
    }

    /** The way of each copy that a packet would bring to the receiver now. */
    List<List<Link>> copies(ChannelId id, Port source, Port receiver) {
        return new PacketWalk(fabric, id, id.sourceText(), List.of(source), 0).delivered
                .getOrDefault(receiver, List.of());
    }

    /** One packet, which the flows on its way count. */
    void send(ChannelId id, Port source) {
        new PacketWalk(fabric, id, id.sourceText(), List.of(source), 0).taken.forEach(fabric::countPacket);
    }

    Set<Long> flows() {
        return fabric.switches.values().stream().flatMap(each -> each.flows.keySet().stream())
                .collect(Collectors.toSet());
    }
}
