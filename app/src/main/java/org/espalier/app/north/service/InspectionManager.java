package org.espalier.app.north.service;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelInfo;
import org.espalier.api.Endpoint;
import org.espalier.api.FindingInfo;
import org.espalier.api.HopInfo;
import org.espalier.api.InspectionService;
import org.espalier.api.LinkInfo;
import org.espalier.api.LoopInfo;
import org.espalier.api.MulticastTreeService;
import org.espalier.api.PairInfo;
import org.espalier.api.PathInfo;
import org.espalier.api.ReceiverInfo;
import org.espalier.api.RedundancyService;
import org.espalier.api.SwitchInfo;
import org.espalier.api.Verification;
import org.espalier.app.engine.Engine;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.request.CountChannels;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.app.model.Ports;
import org.espalier.app.model.Routes;
import org.espalier.app.onos.cluster.Dispatcher;
import org.espalier.app.onos.switches.Decoder;
import org.espalier.app.onos.switches.TableReader;
import org.espalier.app.onos.topology.SwitchCheck;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.Refusal;
import org.espalier.routing.policy.ScoutSettings;
import org.espalier.routing.scout.ScoutPaths;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.FlowEntry;

/** Answers questions about the network on a thread of its own, since some take long. */
public final class InspectionManager implements InspectionService {
    private final TableReader tables;
    private final DeviceService devices;
    private final Engine engine;
    private final Dispatcher dispatcher;
    private final MulticastTreeService trees;
    private final RedundancyService redundancy;
    private final Supplier<CompletableFuture<List<LoopInfo>>> loops;
    private final Locator locator;
    private final Loop worker;

    public InspectionManager(Engine engine, Dispatcher dispatcher, MulticastTreeService trees,
                             RedundancyService redundancy, Supplier<CompletableFuture<List<LoopInfo>>> loops,
                             Locator locator, TableReader tables, DeviceService devices, Loop worker) {
        this.engine = engine;
        this.dispatcher = dispatcher;
        this.trees = trees;
        this.redundancy = redundancy;
        this.loops = loops;
        this.locator = locator;
        this.tables = tables;
        this.devices = devices;
        this.worker = worker;
    }

    @Override
    public CompletableFuture<Verification> verify() {
        return redundancy.pairs().thenCompose(pairs -> trees.channels().thenCompose(all -> verify(all, all, pairs)));
    }

    @Override
    public CompletableFuture<Verification> verify(ChannelId id) {
        return redundancy.pairOf(id).thenCompose(pair -> trees.channel(id).thenCompose(channel -> pair.isEmpty()
                ? verify(List.of(channel), List.of(), List.of())
                : trees.channel(pair.get().other(id)).thenCompose(other ->
                        verify(List.of(channel), List.of(other), List.of(pair.get())))));
    }

    @Override
    public CompletableFuture<List<HopInfo>> trace(ChannelId id, Endpoint endpoint) {
        return trees.channel(id).thenComposeAsync(channel -> {
            Port port = locator.receiver(endpoint, channel).port();
            Network network = engine.view().physical();
            ReceiverInfo receiver = channel.receiverAt(Ports.endpoint(port)).orElseThrow(() ->
                    new Refusal("%s is not a receiver of this channel", network.name(port)));
            if (receiver.route().isEmpty()) {
                throw new Refusal("%s has no route: %s", receiver.name(), receiver.reason());
            }
            return describe(receiver.exits().stream().flatMap(exit -> network.linkFrom(Ports.of(exit)).stream())
                    .collect(Collectors.toList()))
                    .thenApplyAsync(links -> hops(id, links, receiver.port().deviceId()), worker);
        }, worker);
    }

    @Override
    public CompletableFuture<List<LinkInfo>> links() {
        return describe(engine.view().physical().links());
    }

    @Override
    public CompletableFuture<List<PathInfo>> paths(DeviceId from, DeviceId to, Metric metric, ScoutSettings settings) {
        return CompletableFuture.supplyAsync(() -> {
            Network network = engine.view().network();
            return ScoutPaths.between(network, Ports.of(locator.known(from)), Ports.of(locator.known(to)), metric,
                    settings).stream().map(route -> Routes.describe(network, route, null)).collect(Collectors.toList());
        }, worker);
    }

    @Override
    public CompletableFuture<List<SwitchInfo>> switches() {
        return CompletableFuture.supplyAsync(() -> {
            Set<String> ids = new TreeSet<>(engine.view().physical().switches());
            devices.getDevices().forEach(device -> ids.add(Ports.of(device.id())));
            return ids.stream().map(this::describeSwitch).collect(Collectors.toList());
        }, worker);
    }

    private SwitchInfo describeSwitch(String id) {
        NetworkView view = engine.view();
        Network network = view.physical();
        SwitchInfo.State state = view.defect(id).isPresent() ? SwitchInfo.State.UNUSABLE
                : !network.has(id) ? SwitchInfo.State.DOWN
                : network.isOutOfTouch(id) ? SwitchInfo.State.OUT_OF_TOUCH : SwitchInfo.State.USABLE;
        Optional<String> reason = view.trouble(id).or(() ->
                Optional.ofNullable(devices.getDevice(Ports.device(id))).flatMap(SwitchCheck::misconfiguration));
        return new SwitchInfo(Ports.device(id), network.name(id), state, reason.orElse(null), tables.flows(id).size(),
                tables.groupNames(id).size(), network.secondTables().contains(id) ? 2 : 1, tables.flowCount(id),
                engine.flowLimit(id).orElse(null), network.isFull(id));
    }

    /** {@code partners} has the other channels of the pairs. A pair is reported once. */
    private CompletableFuture<Verification> verify(List<ChannelInfo> channels, List<ChannelInfo> partners,
                                                   List<PairInfo> pairs) {
        return loops.get().thenApplyAsync(standing -> {
            ChannelCheck check = new ChannelCheck(engine.view(), tables.tables(), engine::booked, standing);
            List<FindingInfo> findings = new ArrayList<>();
            channels.forEach(channel -> findings.addAll(check.check(channel)));
            Map<ChannelId, ChannelInfo> checked = Maps.uniqueIndex(channels, ChannelInfo::id);
            Map<ChannelId, ChannelInfo> others = Maps.uniqueIndex(partners, ChannelInfo::id);
            for (PairInfo pair : pairs) {
                ChannelId id = checked.containsKey(pair.first()) ? pair.first() : pair.second();
                if (checked.containsKey(id) && others.containsKey(pair.other(id))) {
                    findings.addAll(check.check(checked.get(id), others.get(pair.other(id)), pair));
                }
            }
            return new Verification(findings.stream().noneMatch(FindingInfo::fault), channels.size(), findings);
        }, worker);
    }

    private CompletableFuture<List<LinkInfo>> describe(List<Link> links) {
        Network usable = engine.view().network();
        List<ConnectPoint> exits = links.stream().map(link -> Ports.toOnos(link.src())).collect(Collectors.toList());
        return dispatcher.toAll(new CountChannels(exits)).thenApply(counts -> IntStream.range(0, links.size())
                .mapToObj(i -> describe(links.get(i), usable, counts.stream().mapToInt(node -> node[i]).sum()))
                .collect(Collectors.toList()));
    }

    private LinkInfo describe(Link link, Network usable, int channels) {
        return new LinkInfo(usable.name(link.from()), usable.name(link.to()), Ports.toOnos(link.src()),
                Ports.toOnos(link.dst()), link.delay() / 1e6, link.loss(),
                Double.isInfinite(link.bandwidth()) ? null : link.bandwidth(), engine.booked(link),
                engine.view().load(link).orElse(null), !usable.has(link), channels, !usable.isHeard(link),
                link.risks());
    }

    private List<HopInfo> hops(ChannelId id, List<LinkInfo> links, DeviceId last) {
        List<HopInfo> hops = new ArrayList<>();
        links.forEach(link -> hops.add(new HopInfo(link.src().deviceId(), link.from(),
                packets(id, link.src().deviceId()), link)));
        hops.add(new HopInfo(last, engine.view().network().name(Ports.of(last)), packets(id, last), null));
        return hops;
    }

    /** Null until ONOS has polled one of the channel's flows on the switch. */
    private Long packets(ChannelId id, DeviceId device) {
        Long packets = null;
        for (FlowEntry flow : tables.flows(Ports.of(device))) {
            if (flow.state() == FlowEntry.FlowEntryState.ADDED
                    && Decoder.destination(flow).equals(Optional.of(id.group()))
                    && (id.isShared() || Decoder.source(flow).equals(id.source()))) {
                packets = flow.packets() + (packets == null ? 0 : packets);
            }
        }
        return packets;
    }
}
