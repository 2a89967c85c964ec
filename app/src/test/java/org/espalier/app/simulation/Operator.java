package org.espalier.app.simulation;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelInfo;
import org.espalier.api.StandbyInfo;
import org.espalier.api.Unconfirmed;
import org.espalier.app.engine.Engine;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.loop.Unavailable;
import org.espalier.app.engine.request.Answer;
import org.espalier.app.engine.request.Join;
import org.espalier.app.engine.request.Leave;
import org.espalier.app.engine.request.PinRoute;
import org.espalier.app.engine.request.Place;
import org.espalier.app.engine.request.RemoveChannel;
import org.espalier.app.engine.request.Request;
import org.espalier.app.engine.request.SetOptions;
import org.espalier.app.engine.request.Unpin;
import org.espalier.app.engine.request.UseSource;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Origin;
import org.espalier.app.model.Ports;
import org.espalier.app.model.Standby;
import org.espalier.app.model.record.ChannelRecord;
import org.espalier.app.model.record.Remains;
import org.espalier.routing.layout.Installation;
import org.espalier.routing.layout.Layout;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.policy.ChannelOption;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.PinSetup;
import org.espalier.routing.policy.Refusal;
import org.onlab.packet.IpAddress;

/** Asks for one channel to be changed, as the dispatcher would, and notes what the answers promise. */
final class Operator {
    private static final int RETRY_MILLIS = 200;
    private static final String DRY_RUN = "dry run";
    /** A host's VLAN may have the id of a bypass. */
    private static final List<Integer> RECEIVER_TAGS = List.of(Port.UNTAGGED, Port.UNTAGGED, Port.UNTAGGED, 100, 3000);
    private static final List<Integer> SOURCE_TAGS = List.of(Port.UNTAGGED, Port.UNTAGGED, Port.PRIORITY_TAGGED, 3000);

    final Promises promises;
    private final Timeline time;
    private final Fabric fabric;
    private final SimCluster cluster;
    private final Invariants invariants;
    private final ChannelId id;
    private final String root;
    private final ChannelOptions options;
    private final Map<Runnable, SimNode> waitingFor = new LinkedHashMap<>();

    /** A plain channel has one source and one tree, and so can be paired. */
    Operator(int number, boolean isPlain, Timeline time, Fabric fabric, SimCluster cluster, Invariants invariants) {
        this.time = time;
        this.fabric = fabric;
        this.cluster = cluster;
        this.invariants = invariants;
        boolean isShared = !isPlain && time.oneIn(5);
        boolean isMultipath = !isPlain && !isShared && time.oneIn(8);
        id = ChannelId.parse(isShared ? "*" : "10.0.0.1", (isMultipath ? "10.0.1." : "239.1.1.") + number);
        promises = new Promises(id);
        root = anyPort().switchId();
        promises.senders.put("10.0.0.1", isShared ? anyPort() : new Port(root, 1, time.pick(SOURCE_TAGS)));
        if (isShared) {
            promises.senders.put("10.0.0.2", anyPort());
        }
        promises.isMultipath = isMultipath;
        promises.booksBandwidth = time.oneIn(4);
        if (!isPlain && !isShared && !isMultipath && time.oneIn(4)) {
            promises.standby = new Port(anyPort().switchId(), 2, 200);
        }
        options = ChannelOptions.DEFAULTS.with(anyOptions()).with(Map.of(ChannelOption.MULTIPATH,
                String.valueOf(isMultipath), ChannelOption.BANDWIDTH, promises.booksBandwidth ? "60" : "none"));
        cluster.onCrash(node -> List.copyOf(waitingFor.keySet()).stream().filter(retry -> waitingFor.get(retry) == node)
                .forEach(Runnable::run));
    }

    /** The record of a channel that has been changed so often that its priorities are about to start again. */
    String wornRecord() {
        promises.mustExist = true;
        promises.mayExist = true;
        int revision = time.between(8985, 8999);
        return new ChannelRecord(newChannel(), false, new Installation(Layout.EMPTY, revision, revision),
                new Remains(revision, List.of(), Set.of(), Set.of())).toJson();
    }

    boolean isIdle() {
        return !promises.isBeingAddedOrRemoved && promises.beingChanged.isEmpty();
    }

    void act() {
        Port port = promises.owed.isEmpty() || time.oneIn(2) ? anyPort() : time.pick(List.copyOf(promises.owed));
        int choice = time.between(0, 19);
        if (isIdle() && !promises.mustExist) {
            add();
        } else if (isIdle() && choice == 0) {
            remove();
        } else if (isIdle() && promises.standby != null && choice >= 18) {
            changeSource();
        } else if (!promises.isBeingAddedOrRemoved && promises.beingChanged.add(port)) {
            change(port, choice);
        }
    }

    private void change(Port port, int choice) {
        if (!promises.owed.contains(port)) {
            join(port);
        } else if (choice == 1) {
            ask(new Leave(id, List.of(new Place(port, null))).asDryRun(), port, channel -> { }, () -> { });
        } else if (choice < 7) {
            leave(port);
        } else if (choice < 14) {
            pin(port);
        } else if (choice < 17) {
            promises.pins.remove(port);
            ask(new Unpin(id, port), port, channel -> { }, () -> { });
        } else {
            promises.mayLoseProtection = true;
            ask(new SetOptions(id, anyOptions()), port, channel -> { }, () -> { });
        }
    }

    void remove() {
        promises.isBeingAddedOrRemoved = true;
        promises.mustExist = false;
        promises.owed.clear();
        promises.pins.clear();
        ask(new RemoveChannel(id), null, channel -> {
            promises.mayExist = false;
            promises.allowed.clear();
        }, () -> { });
    }

    private void add() {
        promises.isBeingAddedOrRemoved = true;
        boolean mayHaveExisted = promises.mayExist;
        promises.mayExist = true;
        send("add", engine -> engine.change(id, (current, planner) -> current.or(() -> Optional.of(newChannel()))),
                null,
                channel -> promises.mustExist = true, () -> promises.mayExist = mayHaveExisted, false);
    }

    /** A primary that stays silent to the end must have been relieved by then. */
    private void changeSource() {
        if (time.oneIn(3)) {
            promises.isPrimarySilent = !promises.isPrimarySilent;
            promises.wasPrimarySilent = true;
            time.tell("the primary of %s is silent: %s", id, promises.isPrimarySilent);
            invariants.physicalChange();
        } else {
            promises.beingChanged.add(promises.standby);
            promises.isChangingSource = true;
            ask(new UseSource(id, time.oneIn(2)), promises.standby, channel -> promises.isChangingSource = false,
                    () -> { });
        }
    }

    private void join(Port port) {
        boolean wasAllowed = !promises.allowed.add(port);
        ask(new Join(id, List.of(new Place(port, null))), port, channel -> {
            promises.owed.add(port);
            invariants.checkServed(promises, channel.orElseThrow(), port);
        }, () -> promises.allowed.removeIf(each -> each.equals(port) && !wasAllowed));
    }

    private void leave(Port port) {
        promises.owed.remove(port);
        promises.pins.remove(port);
        ask(new Leave(id, List.of(new Place(port, null))), port,
                channel -> promises.allowed.remove(port), () -> { });
    }

    private void pin(Port port) {
        List<Link> earlier = promises.pins.remove(port);
        PinRoute.Stop via = new PinRoute.Stop(Ports.device(anyPort().switchId()), null);
        // If the standby has taken over meanwhile, the answer has its route, which the pin does not bind.
        ask(new PinRoute(id, port, List.of(via), PinSetup.APM), port, answer -> answer
                .filter(channel -> channel.standby().filter(StandbyInfo::inUse).isEmpty())
                .flatMap(channel -> channel.receiverAt(Ports.endpoint(port)))
                .filter(receiver -> receiver.pin().orElseThrow().failure().isEmpty())
                .ifPresent(receiver -> promises.pins.put(port, receiver.exits().stream().map(Ports::of)
                        .map(fabric.links::get).collect(Collectors.toList()))),
                () -> promises.pins.compute(port, (same, none) -> earlier));
    }

    private void ask(Request request, Port port, Consumer<Optional<ChannelInfo>> onSuccess, Runnable onRefusal) {
        send(request.isDryRun() ? DRY_RUN : request.getClass().getSimpleName(),
                engine -> request.runOn(engine).thenApply(Answer::channel), port, onSuccess, onRefusal, false);
    }

    /** A request that has been tried before may have taken effect then, whatever is said of it now. */
    private void send(String what, Function<Engine, CompletableFuture<Optional<ChannelInfo>>> request, Port port,
                      Consumer<Optional<ChannelInfo>> onSuccess, Runnable onRefusal, boolean wasTried) {
        SimNode node = cluster.supposedOwnerOf(id).orElse(null);
        Runnable retry = new Runnable() {
            @Override
            public void run() {
                waitingFor.remove(this);
                time.after(RETRY_MILLIS, () -> send(what, request, port, onSuccess, onRefusal, true));
            }
        };
        if (node == null) {
            retry.run();
            return;
        }
        time.tell("ASK %s: %s %s %s", node.name, what, id, port);
        waitingFor.put(retry, node);
        long askedAt = time.now();
        node.execute(() -> node.watch(Futures.attempt(() -> request.apply(node.engine)).handle((channel, error) -> {
            Throwable cause = Futures.cause(error);
            time.tell("ANSWER %s %s %s: %s", what, id, port, cause);
            if (node.hasCrashed()) {
                return null;
            } else if (cause instanceof Unavailable) {
                retry.run();
                return null;
            }
            waitingFor.remove(retry);
            if (cause == null) {
                onSuccess.accept(channel);
                if (fabric.lastChangedAt < askedAt - 1000 && !what.equals(DRY_RUN)) {
                    promises.backByLuck.clear();
                    promises.mayLoseProtection &= promises.beingChanged.size() > 1;
                }
            } else if (cause instanceof Refusal && !wasTried) {
                onRefusal.run();
            } else if (!(cause instanceof Refusal || cause instanceof Unconfirmed)) {
                node.report(cause);
            }
            promises.isBeingAddedOrRemoved &= port != null;
            promises.beingChanged.removeIf(each -> each.equals(port));
            invariants.check(id, true);
            return null;
        })));
    }

    private Channel newChannel() {
        Map<IpAddress, Port> senders = new HashMap<>();
        promises.senders.forEach((address, port) -> senders.put(IpAddress.valueOf(address), port));
        return new Channel(id, false, id.isShared() ? Origin.senders(senders)
                : Origin.source(promises.senders.get("10.0.0.1"), null)
                        .with(promises.standby == null ? null : new Standby(promises.standby, null)),
                Map.of(), new Plan(root, options));
    }

    private Map<ChannelOption, String> anyOptions() {
        return Map.of(ChannelOption.PROTECTION, time.pick(List.of("none", "link", "link", "node")),
                ChannelOption.STRATEGY, time.pick(List.of("shortest", "shortest", "smrp", "steiner")));
    }

    private Port anyPort() {
        return new Port(time.pick(List.copyOf(fabric.switches.keySet())), time.between(1, Fabric.HOST_PORTS),
                time.pick(RECEIVER_TAGS));
    }
}
