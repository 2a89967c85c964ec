package org.espalier.app.hosts.loops;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.espalier.api.LoopInfo;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.app.hosts.igmp.Datagram;
import org.espalier.app.hosts.igmp.LoopProbe;
import org.espalier.app.hosts.membership.Clock;
import org.espalier.app.hosts.membership.Emitter;
import org.espalier.app.hosts.membership.Mutes;
import org.espalier.app.hosts.membership.PacketTap;
import org.espalier.app.hosts.membership.RateCap;
import org.espalier.app.hosts.sources.FindAudience;
import org.espalier.app.model.Ports;
import org.espalier.app.onos.cluster.Dispatcher;
import org.espalier.routing.net.Port;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.packet.PacketContext;
import org.onosproject.net.packet.PacketPriority;
import org.onosproject.net.packet.PacketProcessor;
import org.onosproject.net.packet.PacketService;

/** Takes the marked packets that reach the controller, mutes them, and has their loops looked for. */
public final class LoopWatch implements PacketProcessor, AutoCloseable {
    /** What a port sends past this, while its mutes are on their way or because they miss it, is muted wholesale. */
    private static final int PER_SECOND = 2500;

    private final PacketService packets;
    private final NetworkView view;
    private final Loop loop;
    private final LoopGuards guards;
    private final Loops loops;
    private final Mutes aboveGuards;
    /** Where a port may be a link after all, a mute must not stand in the way of a tree. */
    private final Mutes belowTrees;
    private final RateCap rate = new RateCap();
    private final Set<Port> flooding = ConcurrentHashMap.newKeySet();

    public LoopWatch(PacketService packets, FlowRuleService flows, ApplicationId app, Dispatcher dispatcher,
                     NetworkView view, Loop loop, LoopGuards guards) {
        this.packets = packets;
        this.view = view;
        this.loop = loop;
        this.guards = guards;
        aboveGuards = new Mutes(flows, app, loop, LoopGuards.PRIORITY);
        belowTrees = new Mutes(flows, app, loop, PacketPriority.REACTIVE.priorityValue());
        Emitter emitter = new Emitter(packets, view);
        loops = new Loops(new Loops.Wiring() {
            @Override
            public void findReceivers(IpAddress source, IpAddress group, Consumer<List<Port>> then) {
                dispatcher.toOwner(group, new FindAudience(source, group))
                        .thenAccept(audience -> loop.execute(() -> then.accept(audience.receivers())));
            }

            @Override
            public void send(Port port, byte[] frame) {
                emitter.send(port, frame);
            }

            @Override
            public long now() {
                return Clock.now();
            }
        });
    }

    public void start() {
        packets.addProcessor(this, PacketProcessor.director(0));
        loop.every(Loops.PROBE_MILLIS, loops::review);
    }

    /** For any thread. */
    public CompletableFuture<List<LoopInfo>> loops() {
        return CompletableFuture.supplyAsync(() -> loops.describe(view.network()), loop);
    }

    @Override
    public void process(PacketContext context) {
        ConnectPoint from = context.inPacket().receivedFrom();
        ByteBuffer frame = context.inPacket().unparsed();
        if (context.isHandled() || from.port().isLogical() || !Datagram.isMarked(frame)) {
            return;
        }
        context.block();
        Port port = Ports.of(from);
        Optional<Datagram> datagram = Datagram.in(frame);
        boolean isGuarded = datagram.filter(each -> guards.guards(port, each.source(), each.destination())).isPresent();
        // Between switches, these are the last packets of a tree that has been removed.
        if (view.facesSwitch(port) && !isGuarded) {
            return;
        }
        if (rate.admits(port, 1, PER_SECOND, Clock.now()) && datagram.isPresent()) {
            take(port.onVlan(datagram.get().vlan()).asReceiver(), datagram.get(), isGuarded);
        } else if (flooding.add(port)) {
            loop.execute(() -> (guards.guardsAll(port) ? aboveGuards : belowTrees).mute(port, LoopGuards.MARKED));
            loop.after(Mutes.MUTE_MILLIS, () -> flooding.remove(port));
        }
    }

    /** The mute names the packet's own mark, so that probes pass it. */
    private void take(Port port, Datagram datagram, boolean isGuarded) {
        Optional<Long> probe = LoopProbe.numberIn(datagram);
        if (probe.isPresent()) {
            loop.execute(() -> loops.probeCameBack(port, probe.get()));
            return;
        }
        IpAddress source = datagram.source();
        IpAddress group = datagram.destination();
        MacAddress mark = MacAddress.valueOf(datagram.ethernetSource());
        loop.execute(() -> {
            TrafficSelector.Builder wide = view.facesSwitch(port.physical()) ? PacketTap.between(source, group)
                    : DefaultTrafficSelector.builder();
            LoopGuards.MARKED.criteria().forEach(wide::add);
            (isGuarded ? aboveGuards : belowTrees).mute(port,
                    PacketTap.between(source, group).matchEthSrc(mark).build(), wide.build());
            loops.cameBack(port, source, group, isGuarded);
        });
    }

    @Override
    public void close() {
        packets.removeProcessor(this);
        aboveGuards.liftAll();
        belowTrees.liftAll();
    }
}
