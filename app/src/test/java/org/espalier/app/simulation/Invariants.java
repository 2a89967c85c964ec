package org.espalier.app.simulation;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelInfo;
import org.espalier.api.PinInfo;
import org.espalier.api.ReceiverInfo;
import org.espalier.app.model.Ports;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;
import org.espalier.routing.net.Route;

/**
 * Walks a packet of each channel after every change to a switch. Nobody may get two copies, nobody may get one who has
 * been told that it has left, and no change by the controller may take the stream from a receiver that has it.
 */
final class Invariants {
    private final Timeline time;
    private final Map<ChannelId, Promises> channels = new LinkedHashMap<>();
    private final Map<ChannelId, List<PacketWalk>> lastWalks = new LinkedHashMap<>();
    private Fabric fabric;

    Invariants(Timeline time) {
        this.time = time;
    }

    void watch(Fabric network, List<Promises> promised) {
        fabric = network;
        promised.forEach(promises -> channels.put(promises.id, promises));
        physicalChange();
    }

    /** After the controller has changed a switch. The channel is null if any may be concerned. */
    void check(ChannelId concerned, boolean isAddition) {
        for (Promises promises : channels.values()) {
            if (concerned == null || concerned.equals(promises.id)) {
                List<PacketWalk> before = lastWalks.get(promises.id);
                List<PacketWalk> after = walk(promises);
                for (int i = 0; i < after.size(); i++) {
                    checkNoLoss(promises, before.get(i), after.get(i));
                    if (!isAddition) {
                        noteLuck(promises, before.get(i), after.get(i));
                    }
                }
            }
        }
    }

    /** A failure may cost packets, but it may not cause duplicates or leaks. */
    void physicalChange() {
        for (SimSwitch each : fabric.switches.values()) {
            each.wasGivenUp |= each.isDead || each.isHung
                    || fabric.everFailed.containsAll(fabric.linksFrom(each.id));
        }
        for (Promises promises : channels.values()) {
            List<PacketWalk> before = lastWalks.get(promises.id);
            List<PacketWalk> after = walk(promises);
            for (int i = 0; before != null && i < after.size(); i++) {
                noteLuck(promises, before.get(i), after.get(i));
            }
        }
    }

    /** Has the switches count a packet of each stream. */
    void sendPackets() {
        lastWalks.values().stream().flatMap(List::stream).flatMap(walk -> walk.taken.stream())
                .forEach(fabric::countPacket);
    }

    boolean reachesTap(ChannelId id, Port ingress) {
        return lastWalks.get(id).get(0).tapped.contains(ingress.physical());
    }

    /** A request that returned success is in the switches. */
    void checkServed(Promises promises, ChannelInfo channel, Port port) {
        boolean isServed = channel.receiverAt(Ports.endpoint(port)).orElseThrow().state()
                == ReceiverInfo.State.SERVED;
        if (isServed && !promises.id.isShared() && !promises.isPrimarySilent && !promises.isChangingSource
                && channel.status() == ChannelInfo.Status.INSTALLED
                && lastWalks.get(promises.id).stream()
                .anyMatch(walk -> !walk.delivered.containsKey(port) && walk.casualties.isEmpty())) {
            time.fail("%s was told that it gets %s, and does not", port, promises.id);
        }
    }

    /** What is still wrong with a channel, once all faults are over. */
    Optional<String> unfulfilled(Promises promises, Optional<ChannelInfo> found) {
        if (found.isEmpty() || !promises.mayExist) {
            return Optional.of("it exists, or does not").filter(any -> found.isPresent() || promises.mustExist);
        }
        ChannelInfo channel = found.get();
        Set<Port> ports = channel.receivers().stream().map(each -> Ports.of(each.endpoint()))
                .collect(Collectors.toSet());
        if (channel.status() != ChannelInfo.Status.INSTALLED || channel.draining()) {
            return Optional.of("it is " + channel.status() + ": " + channel.problem());
        } else if (!ports.containsAll(promises.owed) || !promises.allowed.containsAll(ports)) {
            return Optional.of("it has receivers " + ports + " and not " + promises.owed);
        }
        return channel.receivers().stream().map(receiver -> unfulfilled(promises, receiver)).flatMap(Optional::stream)
                .findFirst();
    }

    private Optional<String> unfulfilled(Promises promises, ReceiverInfo receiver) {
        Port port = Ports.of(receiver.endpoint());
        List<Link> pin = promises.pins.get(port);
        if (pin != null && pin.stream().noneMatch(fabric.everFailed::contains) && !wasGivenUp(promises, port)
                && !holds(promises, receiver, pin)) {
            return Optional.of(port + " has lost its pin: " + receiver.pin().flatMap(PinInfo::failure));
        }
        if (promises.booksBandwidth && (promises.id.isShared() || receiver.state() == ReceiverInfo.State.DEGRADED)) {
            return Optional.empty();
        }
        List<Port> senders = new ArrayList<>(promises.senders.values());
        List<PacketWalk> walks = lastWalks.get(promises.id);
        return IntStream.range(0, walks.size()).filter(i -> !senders.get(i % senders.size()).asReceiver()
                .equals(port) && !walks.get(i).delivered.containsKey(port))
                .mapToObj(i -> port + " gets nothing").findFirst();
    }

    /** A standby's stream does not follow it. */
    private static boolean holds(Promises promises, ReceiverInfo receiver, List<Link> pin) {
        return receiver.pin().filter(each -> each.failure().isEmpty()).isPresent() && (receiver.exits()
                .equals(pin.stream().map(link -> Ports.toOnos(link.src())).collect(Collectors.toList()))
                || promises.standby != null && receiver.route().orElseThrow().get(0).equals(promises.standby.switchId())
                && receiver.pin().get().route().equals(new Route(promises.senders.values().iterator().next().switchId(),
                        pin).switches()));
    }

    private List<PacketWalk> walk(Promises promises) {
        List<PacketWalk> walks = new ArrayList<>();
        for (int choice = 0; choice < (promises.isMultipath ? 4 : 1); choice++) {
            for (String sender : promises.senders.keySet()) {
                PacketWalk walk = new PacketWalk(fabric, promises.id, sender, promises.sending(sender), choice);
                walks.add(walk);
                if (walk.fault != null) {
                    time.fail("a packet of %s %s", promises.id, walk.fault);
                }
                walk.delivered.forEach((port, routes) -> {
                    if (routes.size() > 1) {
                        time.fail("%s gets %s twice: %s", port, promises.id, routes);
                    } else if (!promises.allowed.contains(port) && !wasGivenUp(promises, port)) {
                        time.fail("%s leaks to %s by %s", promises.id, port, routes);
                    }
                });
            }
        }
        lastWalks.put(promises.id, walks);
        return walks;
    }

    /** Excused is a loss that a failure has caused, also if the failure is over and its repair has yet to end. */
    private void checkNoLoss(Promises promises, PacketWalk before, PacketWalk after) {
        if (!before.casualties.containsAll(after.casualties) || promises.mayLoseProtection
                && !before.casualties.isEmpty() || promises.booksBandwidth
                && !fabric.everFailed.isEmpty() || promises.isChangingSource || promises.wasPrimarySilent) {
            return;
        }
        for (Port port : promises.owed) {
            if (before.delivered.containsKey(port) && !after.delivered.containsKey(port)
                    && !wasGivenUp(promises, port) && !promises.backByLuck.contains(port)
                    && before.delivered.get(port).get(0).stream()
                    .noneMatch(link -> fabric.switches.get(link.to()).isWiped)) {
                time.fail("%s has lost %s, which came by %s", port, promises.id, before.delivered.get(port));
            }
        }
    }

    private static void noteLuck(Promises promises, PacketWalk before, PacketWalk after) {
        promises.backByLuck.addAll(Sets.difference(after.delivered.keySet(), before.delivered.keySet()));
    }

    private boolean wasGivenUp(Promises promises, Port receiver) {
        return Stream.concat(Stream.of(receiver, promises.standby), promises.senders.values().stream())
                .filter(Objects::nonNull).anyMatch(port -> fabric.switches.get(port.switchId()).wasGivenUp);
    }
}
