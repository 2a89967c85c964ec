package org.espalier.app.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.espalier.api.BranchInfo;
import org.espalier.api.BypassInfo;
import org.espalier.api.ChannelInfo;
import org.espalier.api.PathInfo;
import org.espalier.api.PinInfo;
import org.espalier.api.ReceiverInfo;
import org.espalier.api.SenderInfo;
import org.espalier.api.StandbyInfo;
import org.espalier.app.engine.dataplane.Dataplane;
import org.espalier.app.engine.health.Checkup;
import org.espalier.app.engine.health.Examiner;
import org.espalier.app.engine.loop.Unavailable;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Interest;
import org.espalier.app.model.Ports;
import org.espalier.app.model.Routes;
import org.espalier.app.model.Standby;
import org.espalier.routing.layout.Guard;
import org.espalier.routing.layout.Layout;
import org.espalier.routing.layout.Leg;
import org.espalier.routing.layout.Sender;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.plan.Pin;
import org.espalier.routing.plan.Receiver;
import org.onosproject.net.HostId;

/** Tells the API's users how a channel stands. */
final class Describer {
    private final NetworkView view;
    private final Dataplane dataplane;
    private final Planning planning;
    private final Examiner examiner;

    Describer(NetworkView view, Dataplane dataplane, Planning planning) {
        this.view = view;
        this.dataplane = dataplane;
        this.planning = planning;
        examiner = new Examiner(view);
    }

    Examiner examiner() {
        return examiner;
    }

    Checkup examine(OwnedChannel owned) {
        return examine(owned, owned.wanted(), owned.footprint.layout());
    }

    ChannelInfo describe(OwnedChannel owned) {
        return describe(owned, owned.wanted(), owned.footprint.layout());
    }

    /** As it would stand if this were wanted and installed. */
    ChannelInfo describe(OwnedChannel owned, Channel channel, Layout layout) {
        Footprint footprint = owned.footprint;
        Checkup checkup = examine(owned, channel, layout);
        String root = channel.plan().tree().root();
        return new ChannelInfo(channel.id().sourceText(), channel.id().group(),
                channel.origin().ingress().map(Ports::toOnos).orElse(null),
                channel.origin().ingress().map(Ports::vlanOrNull).orElse(null), Ports.device(root),
                view.network().name(root), channel.options(), channel.discovered(), checkup.status(),
                checkup.problem().orElse(null), owned.congestion(), footprint.installed().epoch(),
                footprint.isDraining(),
                checkup.channel().plan().receivers().stream().map(each -> receiver(owned, checkup.channel(), each))
                        .collect(Collectors.toList()),
                senders(channel, layout), paths(layout), branches(channel, layout), checkup.health(),
                checkup.rate().orElse(null), channel.origin().standby().map(this::standby).orElse(null));
    }

    private StandbyInfo standby(Standby standby) {
        return new StandbyInfo(Ports.toOnos(standby.port()), Ports.vlanOrNull(standby.port()),
                view.network().name(standby.port()), standby.isInUse(), standby.cause().orElse(null));
    }

    private Checkup examine(OwnedChannel owned, Channel channel, Layout layout) {
        String problem = problem(owned).orElse(null);
        boolean isSettled = owned.state() == OwnedChannel.State.SETTLED;
        ChannelInfo.Status status = hasFailed(owned) || problem != null && isSettled ? ChannelInfo.Status.FAILED
                : isSettled && owned.footprint.awaitingGroups().isEmpty() ? ChannelInfo.Status.INSTALLED
                : ChannelInfo.Status.INSTALLING;
        return examiner.examine(channel.origin().isOnStandby()
                ? channel.with(channel.serving(planning.planner(owned))) : channel, layout, status, problem);
    }

    /** Why the switches do not have a channel. */
    Optional<String> problem(OwnedChannel owned) {
        Footprint footprint = owned.footprint;
        return owned.failure().filter(failure -> !(failure instanceof Installer.LostRace))
                .map(failure -> failure instanceof Unavailable ? failure.getMessage() : "internal error: " + failure)
                .or(() -> !owned.isUpdating() || !view.network().hasDoubts() ? Optional.empty()
                        : footprint.layout().legs().stream().flatMap(leg -> leg.tree().switches().stream())
                        .filter(view.network()::isOutOfTouch).findFirst().map(view.network()::outOfTouch))
                .or(() -> dataplane.refusedGroup(footprint.awaitingGroups()))
                .or(() -> dataplane.refusedGroup(footprint.installed().flows()))
                .or(() -> footprint.untakenBy().map(id -> "switch " + view.network().name(id)
                        + " has confirmed a flow and not taken it; see the controller's log"));
    }

    /** Whether the last update was tried and failed, rather than put off. */
    static boolean hasFailed(OwnedChannel owned) {
        return owned.failure().filter(failure ->
                !(failure instanceof Installer.Postponed || failure instanceof Installer.LostRace)).isPresent();
    }

    /** The planner sees only that there is no way. */
    private String reason(OwnedChannel owned, Channel channel, Receiver receiver) {
        String root = channel.plan().tree().root();
        return receiver.state() != Receiver.State.UNREACHABLE ? receiver.reason()
                : view.trouble(receiver.switchId())
                .or(() -> planning.planner(owned).network().obstacle(root, receiver.switchId()))
                .or(() -> view.trouble(root)).orElse(receiver.reason());
    }

    private ReceiverInfo receiver(OwnedChannel owned, Channel channel, Receiver receiver) {
        Network network = view.network();
        Interest interest = channel.interest(receiver.port());
        boolean facesSwitch = network.linkFrom(receiver.port()).isPresent();
        Optional<Route> route = channel.plan().routeTo(receiver.port())
                .filter(any -> !facesSwitch && receiver.state() != Receiver.State.UNREACHABLE);
        return new ReceiverInfo(Ports.toOnos(receiver.port()), Ports.vlanOrNull(receiver.port()),
                network.name(receiver.port()),
                interest.hosts().stream().sorted(Comparator.comparing(HostId::toString)).collect(Collectors.toList()),
                interest.byCommand(), interest.membership().isPresent(),
                channel.origin().senders().keySet().stream().filter(sender -> !interest.wants(sender)).sorted()
                        .collect(Collectors.toList()),
                facesSwitch ? ReceiverInfo.State.UNREACHABLE : ReceiverInfo.State.valueOf(receiver.state().name()),
                facesSwitch ? "the port now faces another switch" : reason(owned, channel, receiver),
                route.map(this::names).orElse(null), route.map(Routes::exits).orElse(List.of()),
                route.map(Routes::delayMillis).orElse(null), route.map(Route::loss).orElse(null),
                receiver.recoveryDistance().isPresent() ? receiver.recoveryDistance().getAsLong() / 1e6 : null,
                receiver.pin().map(this::pin).orElse(null));
    }

    private PinInfo pin(Pin pin) {
        return new PinInfo(pin.failure().isPresent() ? PinInfo.State.FAILED : PinInfo.State.ACTIVE,
                PinInfo.Owner.valueOf(pin.owner().name()), names(pin.route()), pin.failure().orElse(null));
    }

    private List<SenderInfo> senders(Channel channel, Layout layout) {
        List<SenderInfo> senders = new ArrayList<>();
        String root = channel.plan().tree().root();
        new TreeMap<>(channel.origin().senders()).forEach((address, port) -> {
            Optional<Route> feed = port.switchId().equals(root) ? Optional.of(Route.at(root))
                    : layout.sender(Optional.of(address.toString())).flatMap(Sender::feed).map(Describer::path);
            senders.add(new SenderInfo(address, Ports.toOnos(port), Ports.vlanOrNull(port), view.network().name(port),
                    feed.map(this::names).orElse(null)));
        });
        return senders;
    }

    private List<PathInfo> paths(Layout layout) {
        return layout.paths().stream()
                .map(leg -> Routes.describe(view.network(), path(leg), leg.weight())).collect(Collectors.toList());
    }

    private List<BranchInfo> branches(Channel channel, Layout layout) {
        List<BranchInfo> branches = new ArrayList<>();
        for (Leg leg : layout.legs()) {
            for (Link link : leg.tree().links()) {
                Guard guard = leg.guard(link);
                branches.add(new BranchInfo(view.network().name(link.from()), view.network().name(link.to()),
                        Ports.toOnos(link.src()), Ports.toOnos(link.dst()),
                        leg.protection(link, channel.options().protection()), guard.shortfall().orElse(null),
                        guard.bypasses().stream().map(bypass -> new BypassInfo(bypass.tag(), names(bypass.route())))
                                .collect(Collectors.toList())));
            }
        }
        return branches;
    }

    private List<String> names(Route route) {
        return Routes.names(view.network(), route);
    }

    private static Route path(Leg leg) {
        return new Route(leg.tree().root(), leg.tree().links());
    }
}
