package org.espalier.app.simulation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.espalier.app.engine.dataplane.Switches;
import org.espalier.app.engine.topology.Topology;
import org.espalier.routing.net.Link;

/** Stock ONOS's connections, mastership, link discovery and polls, as all its nodes see them. */
final class SimOnos {
    static final long FLOW_POLL_MILLIS = 5000;

    private static final long TICK_MILLIS = 500;
    private static final long PROBE_MILLIS = 3000;
    private static final long STALE_MILLIS = 10_000;
    private static final long HANG_UP_MILLIS = 25_000;

    final Map<String, SimDevice> devices = new LinkedHashMap<>();
    /** With when a probe last crossed each. */
    final Map<Link, Long> discovered = new LinkedHashMap<>();
    final Fabric fabric;
    final List<String> numberedNodes = new ArrayList<>();
    private final Set<Link> foundSinceStart = new HashSet<>();
    boolean allowsExtraneous;
    boolean dropsProbes;
    boolean answersEarly;
    boolean miscountsGroups;
    int lastGroupId;
    long probesSent;
    private final Timeline time;
    private final SimCluster cluster;

    /** {@code sendPackets} runs every second. */
    SimOnos(Timeline time, Fabric fabric, SimCluster cluster, Runnable sendPackets) {
        this.time = time;
        this.fabric = fabric;
        this.cluster = cluster;
        fabric.switches.values().forEach(real -> devices.put(real.id, new SimDevice(real, time, this)));
        devices.values().forEach(device -> time.after(time.between(0, (int) PROBE_MILLIS), () -> {
            time.every(TICK_MILLIS, () -> tend(device));
            time.every(PROBE_MILLIS, () -> fabric.linksFrom(device.real.id).forEach(this::probeOrRetry));
        }));
        time.every(PROBE_MILLIS, () -> dropLinks(link -> time.now() - discovered.get(link) > STALE_MILLIS
                && devices.get(link.to()).master.isUp()));
        time.every(1000, sendPackets);
        time.every(5000, this::noteWhoLooksDead);
    }

    /** All that it kept in memory is gone. Its groups are in its consistent store. */
    void restart() {
        discovered.clear();
        foundSinceStart.clear();
        for (SimDevice device : devices.values()) {
            hangUp(device);
            device.flows.clear();
            device.isKnown = false;
            device.portsUp = null;
        }
    }

    void disconnect(SimDevice device) {
        if (device.master != null) {
            time.tell("%s disconnects", device.real.id);
            hangUp(device);
            noteWhoLooksDead();
            dropLinks(link -> link.touches(device.real.id));
            tell(listener -> listener.connectionChanged(device.real.id));
        }
    }

    /** What the old master had under way is lost. Polls keep their pace. */
    void changeMaster(SimDevice device, SimNode node) {
        time.tell("%s gets master %s", device.real.id, node.name);
        hangUp(device);
        device.master = node;
        device.answeredAt = time.now();
        reportPorts(device);
        device.resendDeletions();
        tell(listener -> listener.connectionChanged(device.real.id));
    }

    /**
     * A switch looks dead if it does not answer and all the links that ONOS has found to it have failed. It
     * looks hung if one of them drops everything.
     */
    private void noteWhoLooksDead() {
        for (SimDevice device : devices.values()) {
            if (!device.answers() && !fabric.everFailed.isEmpty()) {
                List<Link> links = fabric.linksFrom(device.real.id);
                device.real.wasGivenUp |= links.stream().anyMatch(fabric::isSilentEitherWay)
                        || !links.stream().allMatch(fabric::carries)
                        && links.stream().filter(foundSinceStart::contains).noneMatch(fabric::carries);
            }
        }
    }

    void reportPorts(SimDevice device) {
        noteWhoLooksDead();
        List<Link> links = fabric.linksFrom(device.real.id);
        Set<Long> up = LongStream.rangeClosed(1, Fabric.HOST_PORTS).boxed().collect(Collectors.toSet());
        links.stream().filter(fabric::hasCarrier).forEach(link -> up.add(link.src().number()));
        if (device.master != null) {
            device.fromSwitch.send(() -> {
                device.portsUp = up;
                dropLinks(link -> Stream.of(link.src(), link.dst())
                        .anyMatch(port -> port.switchId().equals(device.real.id) && !up.contains(port.number())));
                tell(Topology.Listener::changed);
                links.forEach(this::probe);
            });
        }
    }

    /** One of an engine's probes. It shares both control connections with all else, and waits while they do. */
    void sendProbe(Link link, Runnable onArrival) {
        SimDevice from = devices.get(link.from());
        SimDevice to = devices.get(link.to());
        if (from.master != null && !from.dropsAPacket()) {
            from.toSwitch.send(() -> {
                if (fabric.carries(link) && !(fabric.congested.contains(link) && time.oneIn(2)) && !dropsProbes
                        && to.master != null && !to.dropsAPacket()) {
                    to.fromSwitch.send(onArrival);
                }
            });
        }
    }

    void tellSwitchListeners(Consumer<Switches.Listener> event) {
        cluster.nodes.values().stream().filter(node -> node.switchListener != null)
                .forEach(node -> node.after(time.latency(), () -> event.accept(node.switchListener)));
    }

    private void tend(SimDevice device) {
        List<SimNode> running = cluster.running();
        long now = time.now();
        if (device.master == null) {
            if (!running.isEmpty() && !device.isCutOff && !device.isStalled && !device.real.isDead
                    && !device.real.isHung) {
                device.isKnown = true;
                device.nextFlowPoll = now + 1000;
                device.nextGroupPoll = now + 1000;
                changeMaster(device, time.pick(running));
            }
        } else if (device.answers()) {
            device.answeredAt = now;
            device.toSwitch.move();
            device.fromSwitch.move();
            poll(device, now);
        } else if (device.master.isMissed() && !running.isEmpty()) {
            // No real node is back before it has been missed.
            if (cluster.nodes.containsValue(device.master)) {
                device.fallBackToBackup(device.master.stoppedAt());
            }
            changeMaster(device, time.pick(running));
        } else if (now - device.answeredAt > HANG_UP_MILLIS && device.master.isUp()) {
            disconnect(device);
        }
    }

    private void poll(SimDevice device, long now) {
        if (now >= device.nextFlowPoll) {
            device.nextFlowPoll = now + FLOW_POLL_MILLIS;
            device.pollFlows();
        }
        if (now >= device.nextGroupPoll) {
            device.nextGroupPoll = now + 10_000;
            device.pollGroups();
        }
    }

    /** A probe that a stall has held up for less than a second still counts. */
    private void probeOrRetry(Link link) {
        probe(link);
        if (!dropsProbes && !(devices.get(link.from()).answers() && devices.get(link.to()).answers())) {
            time.after(950, () -> probe(link));
        }
    }

    private void probe(Link link) {
        if (!dropsProbes && devices.get(link.from()).answers() && devices.get(link.to()).answers()
                && fabric.carries(link) && discovered.put(link, time.now()) == null) {
            foundSinceStart.add(link);
            tell(Topology.Listener::changed);
        }
    }

    private void dropLinks(Predicate<Link> gone) {
        if (discovered.keySet().removeIf(gone)) {
            tell(Topology.Listener::changed);
        }
    }

    private void hangUp(SimDevice device) {
        device.master = null;
        device.toSwitch.lose();
        device.fromSwitch.lose();
    }

    void tell(Consumer<Topology.Listener> event) {
        cluster.nodes.values().stream().filter(node -> node.topologyListener != null)
                .forEach(node -> time.after(time.between(0, 2), () -> event.accept(node.topologyListener)));
    }
}
