package org.espalier.app.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.espalier.api.AffectedReceiver;
import org.espalier.api.DrainResult;
import org.espalier.api.ImpactInfo;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.store.Drains;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Ports;
import org.espalier.app.model.Routes;
import org.espalier.routing.layout.Impact;
import org.espalier.routing.layout.Layout;
import org.espalier.routing.net.Elements;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Pin;
import org.espalier.routing.plan.Receiver;

/** Moves this node's channels off switches and links, and tells what their failure would cost. On the loop. */
public final class Maintenance {
    private static final long LOOK_MILLIS = 100;

    private final Drains drains;
    private final ChannelTable table;
    private final Planning planning;
    private final Installer installer;
    private final Reconciler reconciler;
    private final NetworkView view;
    private final Loop loop;

    Maintenance(Drains drains, ChannelTable table, Planning planning, Installer installer, Reconciler reconciler,
                NetworkView view, Loop loop) {
        this.drains = drains;
        this.table = table;
        this.planning = planning;
        this.installer = installer;
        this.reconciler = reconciler;
        this.view = view;
        this.loop = loop;
    }

    /** The channels whose streams or bypasses cross the elements. */
    public CompletableFuture<List<ImpactInfo>> impact(Elements elements) {
        Impact impact = new Impact(view.network(), elements);
        boolean isDrained = view.network().drained().keys().containsAll(elements.keys());
        return loop.collect(table.all(), owned -> owned.wanted() == null ? Optional.empty()
                : describe(owned.wanted(), owned.footprint.layout(), impact, elements, isDrained));
    }

    /** Completes when no packet is left on the elements but those of the channels that have to stay. */
    public CompletableFuture<DrainResult> drain(Elements elements) {
        return crossing(elements, owned -> false).thenCompose(concerned -> drains.set(elements, true)
                .thenCompose(stored -> {
                    view.refresh();
                    // An update that is under way may be about to cross them.
                    return crossing(elements, OwnedChannel::isUpdating);
                }).thenCompose(left -> Futures.all(left.stream().map(reconciler::confirm).collect(Collectors.toList())))
                .thenCompose(moved -> untilDrained(concerned, loop.now() + Engine.CONFIRM_MILLIS))
                .thenCompose(drained -> impact(elements))
                .thenApply(staying -> result(elements, concerned, staying)));
    }

    /** The answer that {@link #drain} would give. */
    public CompletableFuture<DrainResult> rehearseDrain(Elements elements) {
        Network drained = view.network().draining(view.network().drained().and(elements));
        Impact impact = new Impact(drained, elements);
        Planning supposed = planning.supposing(drained);
        return crossing(elements, owned -> false).thenCompose(concerned -> loop.collect(concerned, owned -> {
            Channel channel = supposed.rehearse(owned, (current, planner) -> current);
            return channel == null ? Optional.empty()
                    : describe(channel, installer.rehearse(owned, channel, supposed), impact, elements, true);
        }).thenApply(staying -> result(elements, concerned, staying)));
    }

    /** The trees that prefer the elements return to them in their own time. */
    public CompletableFuture<Void> undrain(Elements elements) {
        return drains.set(elements, false).thenRun(view::refresh);
    }

    private CompletableFuture<List<OwnedChannel>> crossing(Elements elements, Predicate<OwnedChannel> also) {
        Impact impact = new Impact(view.network(), elements);
        return loop.collect(table.all(), owned -> Optional.of(owned).filter(any -> owned.wanted() != null
                && (also.test(owned) || impact.concerns(owned.footprint.layout()))));
    }

    private CompletableFuture<Void> untilDrained(List<OwnedChannel> channels, long deadline) {
        return loop.now() > deadline || channels.stream().noneMatch(owned -> owned.footprint.isDraining())
                ? Futures.done() : loop.delay(LOOK_MILLIS).thenCompose(later -> untilDrained(channels, deadline));
    }

    private DrainResult result(Elements elements, List<OwnedChannel> concerned, List<ImpactInfo> staying) {
        return new DrainResult(Routes.names(view.network(), view.network().drained().and(elements)),
                Math.max(0, concerned.size() - staying.size()), staying);
    }

    private Optional<ImpactInfo> describe(Channel channel, Layout layout, Impact impact, Elements elements,
                                          boolean isDrained) {
        if (!impact.concerns(layout)) {
            return Optional.empty();
        }
        List<AffectedReceiver> receivers = new ArrayList<>();
        impact.on(layout).forEach((port, effect) -> receivers.add(new AffectedReceiver(Ports.toOnos(port),
                Ports.vlanOrNull(port), view.network().name(port),
                AffectedReceiver.Effect.valueOf(effect.name()),
                tie(channel, port, effect, elements, isDrained))));
        return Optional.of(new ImpactInfo(channel.id().sourceText(), channel.id().group(), receivers));
    }

    /** What would keep a receiver on the elements through a drain; or null. */
    private String tie(Channel channel, Port port, Impact.Effect effect, Elements elements, boolean isDrained) {
        Optional<Receiver> receiver = channel.plan().receiver(port);
        if (elements.switches().contains(port.switchId())) {
            return "it is on the switch";
        } else if (elements.switches().contains(channel.plan().tree().root())) {
            return channel.id().isShared() ? "the switch is its core" : "its source is on the switch";
        } else if (receiver.flatMap(Receiver::pin).filter(pin -> pin.owner() == Pin.Owner.OPERATOR
                && pin.failure().isEmpty() && pin.route().links().stream().anyMatch(elements::include)).isPresent()) {
            return "it is pinned";
        }
        return effect == Impact.Effect.CUT_OFF ? "it has no other way" : !isDrained ? null
                : "it has no other way within the channel's limits and pins, over links that are heard";
    }
}
