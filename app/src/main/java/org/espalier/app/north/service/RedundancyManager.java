package org.espalier.app.north.service;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelInfo;
import org.espalier.api.Endpoint;
import org.espalier.api.PairInfo;
import org.espalier.api.PairOptions;
import org.espalier.api.RedundancyService;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.request.Call;
import org.espalier.app.engine.request.ListPairs;
import org.espalier.app.engine.request.PairChannels;
import org.espalier.app.engine.request.Place;
import org.espalier.app.engine.request.SetStandby;
import org.espalier.app.engine.request.Unpair;
import org.espalier.app.engine.request.UseSource;
import org.espalier.app.model.Pair;
import org.espalier.app.onos.cluster.Dispatcher;
import org.espalier.routing.net.Port;
import org.espalier.routing.policy.ChannelOptions;

/** Turns each call of the service into a request for the channel's owner. */
public final class RedundancyManager implements RedundancyService {
    private final Dispatcher dispatcher;
    private final Locator locator;
    private final TreeManager trees;
    private final boolean isDryRun;

    public RedundancyManager(Dispatcher dispatcher, Locator locator, TreeManager trees) {
        this(dispatcher, locator, trees, false);
    }

    private RedundancyManager(Dispatcher dispatcher, Locator locator, TreeManager trees, boolean isDryRun) {
        this.dispatcher = dispatcher;
        this.locator = locator;
        this.trees = trees;
        this.isDryRun = isDryRun;
    }

    @Override
    public CompletableFuture<PairInfo> pair(ChannelId first, ChannelId second, PairOptions options) {
        return Futures.attempt(() -> dispatcher.toOwner(first.group(), new PairChannels(new Pair(first, second,
                Pair.skewNanos(options), options.legs().stream().map(this::ports).collect(Collectors.toList()),
                false), isDryRun)));
    }

    @Override
    public CompletableFuture<Optional<PairInfo>> unpair(ChannelId id) {
        return ofChannel(id, new Unpair(id, isDryRun));
    }

    @Override
    public CompletableFuture<Optional<PairInfo>> pairOf(ChannelId id) {
        return ofChannel(id, new ListPairs(id));
    }

    @Override
    public CompletableFuture<List<PairInfo>> pairs() {
        // While a pair changes hands, two nodes may name it.
        return dispatcher.toAll(new ListPairs(null)).thenApply(answers -> List.copyOf(answers.stream()
                .flatMap(Arrays::stream)
                .collect(Collectors.toMap(PairInfo::first, each -> each, (one, other) -> one, TreeMap::new)).values()));
    }

    @Override
    public CompletableFuture<ChannelInfo> add(ChannelId id, Endpoint ingress, Endpoint standby,
                                              ChannelOptions options) {
        return trees.add(id, ingress, standby, options);
    }

    @Override
    public CompletableFuture<ChannelInfo> setStandby(ChannelId id, Optional<Endpoint> standby) {
        return trees.change(id, () -> new SetStandby(id, standby.map(locator::known).orElse(null)));
    }

    @Override
    public CompletableFuture<ChannelInfo> use(ChannelId id, Source source) {
        return trees.change(id, () -> new UseSource(id, source == Source.STANDBY));
    }

    @Override
    public RedundancyService dryRun() {
        return new RedundancyManager(dispatcher, locator, trees.dryRun(), true);
    }

    private CompletableFuture<Optional<PairInfo>> ofChannel(ChannelId id, Call<PairInfo[]> call) {
        return trees.channel(id).thenCompose(exists -> dispatcher.toOwner(id.group(), call))
                .thenApply(pairs -> Arrays.stream(pairs).findFirst());
    }

    private List<Port> ports(List<Endpoint> legs) {
        return locator.known(legs).stream().map(Place::port).collect(Collectors.toList());
    }
}
