package org.espalier.app.north.service;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.espalier.api.ChannelEvent;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelInfo;
import org.espalier.api.ChannelListener;
import org.espalier.api.Endpoint;
import org.espalier.api.MulticastTreeService;
import org.espalier.api.RouteResult;
import org.espalier.api.UnknownChannel;
import org.espalier.api.UnreadableChannel;
import org.espalier.api.Waypoint;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.request.AddChannel;
import org.espalier.app.engine.request.Answer;
import org.espalier.app.engine.request.Join;
import org.espalier.app.engine.request.Leave;
import org.espalier.app.engine.request.ListChannels;
import org.espalier.app.engine.request.ListUnreadable;
import org.espalier.app.engine.request.PinRoute;
import org.espalier.app.engine.request.Place;
import org.espalier.app.engine.request.RemoveChannel;
import org.espalier.app.engine.request.Request;
import org.espalier.app.engine.request.Reroute;
import org.espalier.app.engine.request.SetOptions;
import org.espalier.app.engine.request.Show;
import org.espalier.app.engine.request.Unpin;
import org.espalier.app.model.Ports;
import org.espalier.app.north.names.ChannelNames;
import org.espalier.app.onos.cluster.Dispatcher;
import org.espalier.routing.net.Port;
import org.espalier.routing.policy.ChannelOption;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.PinSetup;
import org.espalier.routing.policy.Refusal;
import org.espalier.routing.policy.Search;
import org.onosproject.event.EventDeliveryService;
import org.onosproject.event.ListenerRegistry;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;

/** Turns each call of the service into a request for the channel's owner. */
public final class TreeManager implements MulticastTreeService, AutoCloseable {
    private final Dispatcher dispatcher;
    private final ChannelNames names;
    private final Locator locator;
    private final EventDeliveryService delivery;
    private final ListenerRegistry<ChannelEvent, ChannelListener> listeners;
    private final boolean isDryRun;

    public TreeManager(Dispatcher dispatcher, Locator locator, EventDeliveryService delivery) {
        this(dispatcher, locator, delivery, new ListenerRegistry<>(), false);
        delivery.addSink(ChannelEvent.class, listeners);
    }

    private TreeManager(Dispatcher dispatcher, Locator locator, EventDeliveryService delivery,
                        ListenerRegistry<ChannelEvent, ChannelListener> listeners, boolean isDryRun) {
        this.dispatcher = dispatcher;
        names = new ChannelNames(dispatcher);
        this.locator = locator;
        this.delivery = delivery;
        this.listeners = listeners;
        this.isDryRun = isDryRun;
    }

    @Override
    public TreeManager dryRun() {
        return new TreeManager(dispatcher, locator, delivery, listeners, true);
    }

    @Override
    public CompletableFuture<ChannelInfo> add(ChannelId id, Endpoint ingress, ChannelOptions options) {
        return add(id, ingress, null, options);
    }

    /** {@code standby} is null for none. */
    CompletableFuture<ChannelInfo> add(ChannelId id, Endpoint ingress, Endpoint standby, ChannelOptions options) {
        return names.giving(id, options, () -> change(id, () -> {
            if (id.isShared()) {
                throw new Refusal("a shared tree needs a core switch, not the port %s", ingress);
            }
            Place place = locator.known(ingress);
            return new AddChannel(id, place, standby == null ? null : locator.known(standby),
                    Ports.device(place.port().switchId()), options);
        }));
    }

    @Override
    public CompletableFuture<ChannelInfo> addShared(ChannelId id, DeviceId core, ChannelOptions options) {
        return names.giving(id, options, () -> change(id, () -> {
            if (!id.isShared()) {
                throw new Refusal("a shared tree has * as its source, not %s", id.sourceText());
            }
            return new AddChannel(id, null, locator.known(core), options);
        }));
    }

    @Override
    public CompletableFuture<ChannelInfo> set(ChannelId id, Map<ChannelOption, String> changes) {
        return Futures.attempt(() -> names.giving(id, ChannelOptions.DEFAULTS.with(changes),
                () -> change(id, () -> new SetOptions(id, changes))));
    }

    @Override
    public CompletableFuture<Boolean> remove(ChannelId id) {
        return send(new RemoveChannel(id)).thenApply(answer -> answer.channel().isPresent());
    }

    @Override
    public CompletableFuture<ChannelInfo> join(ChannelId id, List<Endpoint> receivers) {
        return change(id, () -> new Join(id, locator.known(receivers)));
    }

    @Override
    public CompletableFuture<ChannelInfo> leave(ChannelId id, List<Endpoint> receivers) {
        return channel(id).thenCompose(channel -> change(id, () -> new Leave(id,
                receivers.stream().map(each -> locator.receiver(each, channel)).collect(Collectors.toList()))));
    }

    @Override
    public CompletableFuture<RouteResult> pin(ChannelId id, Endpoint receiver, List<Waypoint> via, PinSetup setup) {
        return route(id, receiver, port -> new PinRoute(id, port, via.stream().map(stop -> new PinRoute.Stop(
                locator.known(stop.device()), stop.exit().map(PortNumber::toLong).orElse(null)))
                .collect(Collectors.toList()), setup));
    }

    @Override
    public CompletableFuture<ChannelInfo> unpin(ChannelId id, Endpoint receiver) {
        return change(id, () -> new Unpin(id, locator.locate(receiver).port().asReceiver()));
    }

    @Override
    public CompletableFuture<RouteResult> reroute(ChannelId id, Endpoint receiver, Set<ConnectPoint> avoid,
                                                  Optional<Search> search, PinSetup setup) {
        return route(id, receiver, port -> new Reroute(id, port, avoid, search.map(Search::toString).orElse(null),
                setup));
    }

    @Override
    public CompletableFuture<ChannelInfo> channel(ChannelId id) {
        return dispatcher.toOwner(id.group(), new Show(id)).thenApply(answer -> existing(id, answer));
    }

    @Override
    public CompletableFuture<List<ChannelInfo>> channels() {
        // While a channel changes hands, two nodes may name it.
        return dispatcher.toAll(new ListChannels()).thenApply(answers -> List.copyOf(answers.stream()
                .flatMap(Arrays::stream)
                .collect(Collectors.toMap(ChannelInfo::id, each -> each, (one, other) -> one, TreeMap::new)).values()));
    }

    @Override
    public CompletableFuture<List<UnreadableChannel>> unreadableChannels() {
        return dispatcher.toAll(new ListUnreadable()).thenApply(answers -> answers.stream().flatMap(Arrays::stream)
                .sorted(Comparator.comparing(UnreadableChannel::group)).collect(Collectors.toList()));
    }

    @Override
    public void addListener(ChannelListener listener) {
        listeners.addListener(listener);
    }

    @Override
    public void removeListener(ChannelListener listener) {
        listeners.removeListener(listener);
    }

    private CompletableFuture<Answer> send(Request request) {
        return dispatcher.send(isDryRun ? request.asDryRun() : request);
    }

    CompletableFuture<ChannelInfo> change(ChannelId id, Supplier<Request> request) {
        return Futures.attempt(() -> send(request.get())).thenApply(answer -> existing(id, answer));
    }

    private CompletableFuture<RouteResult> route(ChannelId id, Endpoint receiver,
                                                 Function<Port, Request> request) {
        return Futures.attempt(() -> {
            Port port = locator.locate(receiver).port().asReceiver();
            return send(request.apply(port)).thenApply(answer -> new RouteResult(
                    existing(id, answer).receiverAt(Ports.endpoint(port))
                            .orElseThrow(() -> new Refusal("%s has just left", port)),
                    answer.requested().orElse(null), answer.search().orElse(null)));
        });
    }

    private static ChannelInfo existing(ChannelId id, Answer answer) {
        return answer.channel().orElseThrow(() -> new UnknownChannel(id));
    }

    @Override
    public void close() {
        delivery.removeSink(ChannelEvent.class);
    }
}
