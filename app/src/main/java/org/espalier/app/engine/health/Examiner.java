package org.espalier.app.engine.health;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.espalier.api.AlarmInfo.Kind;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelInfo;
import org.espalier.api.PairInfo;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Standby;
import org.espalier.routing.layout.Guard;
import org.espalier.routing.layout.Layout;
import org.espalier.routing.layout.Leg;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Pin;
import org.espalier.routing.plan.Receiver;
import org.espalier.routing.policy.Protection;
import org.espalier.routing.tree.Tree;

/** Finds what is wrong with a channel, from its plan, its layout and its meter. On the loop. */
public final class Examiner {
    private static final Symptom BEYOND_LIMITS =
            new Symptom(Kind.RECEIVER_DEGRADED, "no route keeps within the limits on delay and loss");
    private static final Symptom NO_ROOM = new Symptom(Kind.RECEIVER_UNSERVED, "no route has the bandwidth to spare");
    private static final Symptom NO_SENDER = new Symptom(Kind.SOURCE_SILENT, "a shared tree has no sender");
    private static final Symptom SILENT_SENDERS =
            Symptom.measured(Kind.SOURCE_SILENT, "no packets arrive from a shared tree's senders");
    private static final Symptom NO_TAG = new Symptom(Kind.PROTECTION_LOST, "no tag is free for a bypass (bypassTags)");

    private final NetworkView view;
    private final Outages outages = new Outages();
    private final Map<ChannelId, Meter> meters = new HashMap<>();
    private final Map<ChannelId, Set<Symptom>> ofPairs = new HashMap<>();
    /** Until it is started there is no meter, and so nothing to time. */
    private LongSupplier clock = () -> 0;

    public Examiner(NetworkView view) {
        this.view = view;
    }

    public void start(LongSupplier loopsClock) {
        clock = loopsClock;
        outages.observe(view.network());
        view.onChange((before, after) -> outages.observe(after));
    }

    public Meter meter(ChannelId id) {
        return meters.computeIfAbsent(id, any -> new Meter());
    }

    /** Forgets the channels and the switches that are gone. */
    public void tidy(Predicate<ChannelId> isOwned) {
        meters.keySet().removeIf(isOwned.negate());
        ofPairs.keySet().removeIf(isOwned.negate());
        outages.forget(view::isRemoved);
    }

    /** Looks at a channel's pair, if it has one. That takes searches, so it is done now and then, and remembered. */
    public void examinePair(Channel channel, Optional<PairInfo> pair) {
        ofPairs.compute(channel.id(), (id, old) -> pair.map(info ->
                new PairExaminer(view.network(), outages, this::loss).examine(info, channel.plan().tree()))
                .filter(found -> !found.isEmpty()).orElse(null));
    }

    /** {@code layout} is the one that the switches have, and {@code problem} may be null. */
    public Checkup examine(Channel channel, Layout layout, ChannelInfo.Status status, String problem) {
        Set<Symptom> found = new HashSet<>(ofPairs.getOrDefault(channel.id(), Set.of()));
        if (status == ChannelInfo.Status.FAILED) {
            found.add(new Symptom(Kind.CHANNEL_FAILED, problem));
        }
        for (Receiver receiver : channel.plan().receivers()) {
            service(channel, receiver).ifPresent(found::add);
            receiver.pin().filter(pin -> pin.owner() == Pin.Owner.OPERATOR).flatMap(Pin::failure)
                    .ifPresent(failure -> found.add(new Symptom(Kind.PIN_FAILED, failure)));
        }
        layout.legs().forEach(leg -> examine(leg, channel.options().protection(), found));
        Meter meter = meters.get(channel.id());
        if (!channel.interests().isEmpty()) {
            silence(channel, meter).ifPresent(found::add);
        }
        channel.origin().standby().flatMap(standby -> examine(standby, meter)).ifPresent(found::add);
        boolean isFresh = meter != null && meter.isFresh(clock.getAsLong());
        if (isFresh) {
            examine(channel, meter, found);
        }
        return new Checkup(channel, status, problem, found, isFresh ? meter.rate() : null);
    }

    /** What is wrong with a switch, used or not. One that is down or drained shows only in what that costs. */
    public Optional<Symptom> examineSwitch(String switchId) {
        return view.defect(switchId).map(defect -> new Symptom(Kind.SWITCH_UNUSABLE, defect))
                .or(() -> outOfTouch(switchId)).filter(any -> !view.network().drained().switches().contains(switchId));
    }

    private Optional<Symptom> outOfTouch(String switchId) {
        Network network = view.network();
        return Optional.of(switchId).filter(network::isOutOfTouch)
                .map(id -> new Symptom(Kind.SWITCH_OUT_OF_TOUCH, network.outOfTouch(id)));
    }

    private Optional<Symptom> service(Channel channel, Receiver receiver) {
        Network network = view.network();
        Port port = receiver.port().physical();
        if (receiver.state() == Receiver.State.UNREACHABLE) {
            return Optional.of(new Symptom(Kind.RECEIVER_UNSERVED, cutOff(channel.plan().tree().root(), port)));
        } else if (network.linkFrom(port).isPresent()) {
            return Optional.of(new Symptom(Kind.RECEIVER_UNSERVED,
                    "port " + network.name(port) + " now faces another switch"));
        } else if (view.isReportedDown(port)) {
            return Optional.of(new Symptom(Kind.RECEIVER_UNSERVED, "port " + network.name(port) + " is down"));
        }
        return receiver.state() == Receiver.State.SERVED ? Optional.empty()
                : Optional.of(channel.plan().tree().contains(port.switchId()) ? BEYOND_LIMITS : NO_ROOM);
    }

    private String cutOff(String root, Port port) {
        String target = port.switchId();
        return gone(root).or(() -> gone(target)).or(() -> outages.cutting(root, target).map(this::loss))
                .or(() -> view.trouble(target)).orElse("no path leads to switch " + view.network().name(target));
    }

    private void examine(Leg leg, Protection asked, Set<Symptom> found) {
        Tree tree = leg.tree();
        if (view.network().hasDoubts()) {
            tree.switches().forEach(id -> outOfTouch(id).ifPresent(found::add));
        }
        for (Link link : asked == Protection.NONE ? List.<Link>of() : tree.links()) {
            Guard guard = leg.guard(link);
            if (guard.shortfall().isPresent()) {
                List<Link> beyond = asked == Protection.NODE ? tree.downlinks(link.to()) : List.of();
                Stream.concat(Stream.of(link), beyond.stream()).map(Link::to)
                        .filter(target -> guard.bypassTo(target).isEmpty())
                        .flatMap(target -> outages.unprotecting(link, target).stream())
                        .forEach(lost -> found.add(new Symptom(Kind.PROTECTION_LOST, loss(lost))));
                guard.shortfall().filter(why -> why.contains("no tag is free")).ifPresent(why -> found.add(NO_TAG));
            }
        }
    }

    /** If the source's switch is gone, that is the cause, and its receivers tell of it. */
    private Optional<Symptom> silence(Channel channel, Meter meter) {
        Network network = view.network();
        boolean isSilent = meter != null && meter.isSilent();
        if (channel.id().isShared()) {
            return channel.origin().senders().isEmpty() ? Optional.of(NO_SENDER)
                    : Optional.of(SILENT_SENDERS).filter(any -> isSilent);
        }
        Port ingress = ingressInUse(channel).orElseThrow();
        boolean isDown = view.isReportedDown(ingress);
        return !network.has(ingress.switchId()) || !isDown && !isSilent ? Optional.empty()
                : Optional.of(isDown ? new Symptom(Kind.SOURCE_SILENT, "port " + network.name(ingress) + " is down")
                        : Symptom.measured(Kind.SOURCE_SILENT, "no packets arrive at " + network.name(ingress)));
    }

    private void examine(Channel channel, Meter meter, Set<Symptom> found) {
        Network network = view.network();
        if (meter.isOverBooking() && channel.options().bandwidth() > 0) {
            found.add(Symptom.measured(Kind.SOURCE_OVER_BOOKING, "more than is booked arrives at "
                    + ingressInUse(channel).map(network::name).orElse("a shared tree")));
        }
        meter.lossyLinks().forEach(link -> found.add(Symptom.measured(Kind.BRANCH_LAGGING,
                "packets are lost from " + network.name(link.from()) + " to " + network.name(link.to()))));
    }

    /** A standby that could not take over is no protection. That is not said while the primary is silent too. */
    private Optional<Symptom> examine(Standby standby, Meter meter) {
        Port port = standby.port().physical();
        String name = view.network().name(port);
        if (standby.isInUse()) {
            return Optional.of(new Symptom(Kind.STANDBY_IN_USE, "the standby at " + name + " is in use"));
        }
        return gone(port.switchId())
                .or(() -> Optional.of("port " + name + " is down").filter(any -> view.isReportedDown(port)))
                .or(() -> Optional.of("no packets arrive at the standby " + name)
                        .filter(any -> meter != null && meter.isMutedSilent() && meter.packetsPerSecond() > 0))
                .map(cause -> new Symptom(Kind.PROTECTION_LOST, cause));
    }

    private static Optional<Port> ingressInUse(Channel channel) {
        return channel.origin().standby().filter(Standby::isInUse).map(Standby::port).or(channel.origin()::ingress)
                .map(Port::physical);
    }

    /** Why trees cannot use a link any more, in the same words for both its directions. */
    private String loss(Link link) {
        Link cable = link.src().compareTo(link.dst()) < 0 ? link : link.reversed();
        Network network = view.network();
        if (network.drained().include(link)) {
            return Stream.of(link.to(), link.from()).filter(network.drained().switches()::contains).findFirst()
                    .map(id -> "switch " + network.name(id)).orElse("link " + network.name(cable)) + " is drained";
        }
        return gone(link.to()).or(() -> gone(link.from())).orElseGet(() -> "link " + network.name(cable)
                + (view.physical().has(link) ? " is held down" : " is down"));
    }

    private Optional<String> gone(String switchId) {
        return view.physical().has(switchId) ? Optional.empty() : view.trouble(switchId);
    }
}
