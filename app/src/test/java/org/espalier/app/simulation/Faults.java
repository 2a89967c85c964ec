package org.espalier.app.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.espalier.app.engine.topology.Topology;
import org.espalier.routing.net.Link;

/** Everything that goes wrong. Each fault ends by itself, and each run has only some kinds. */
final class Faults {
    private final Timeline time;
    private final Fabric fabric;
    private final SimCluster cluster;
    private final SimOnos onos;
    private final SimStore store;
    private final Runnable onPhysicalChange;
    private final List<Runnable> kinds = new ArrayList<>();
    private int underWay;

    Faults(Timeline time, Fabric fabric, SimCluster cluster, SimStore store, Runnable onPhysicalChange) {
        this.time = time;
        this.fabric = fabric;
        this.cluster = cluster;
        this.onos = cluster.onos();
        this.store = store;
        this.onPhysicalChange = onPhysicalChange;
        List<Runnable> all = List.of(this::cutLink, this::cutLink, this::silenceLink, this::killSwitch,
                this::hangSwitch,
                this::loseConnection, this::loseConnection, this::stallConnection, this::fillTable, this::pauseNode,
                this::crashNode, this::crashAtAWrite, this::crashAtAWrite, this::crashAllNodes, this::changeMaster,
                this::changeOwner, this::upsetStore, this::dropProbes, this::overloadConnection, this::congestLink,
                this::changeTables, this::limitTable);
        for (int count = time.between(1, 6); count > 0; count--) {
            kinds.add(time.pick(all));
        }
        cluster.onCrash(node -> lasting(() -> cluster.start(node.name)));
    }

    /** They are what leaves a node acting as the owner that it no longer is. */
    void keepToPauses() {
        kinds.replaceAll(kind -> this::pauseNode);
    }

    /** None of these is a failure of a link or a switch. */
    void keepToFalseAlarms() {
        kinds.clear();
        kinds.addAll(List.of(this::loseConnection, this::stallConnection, this::overloadConnection, this::congestLink,
                this::pauseNode, this::changeMaster, this::dropProbes));
    }

    void strike() {
        time.pick(kinds).run();
    }

    boolean areOver() {
        cluster.nodes.values().forEach(node -> node.writesLeft = Integer.MAX_VALUE);
        return underWay == 0;
    }

    private void cutLink() {
        Link link = anyLink();
        breakLink(List.of(link, link.reversed()), "cut", fabric.cut);
    }

    private void silenceLink() {
        Link link = anyLink();
        breakLink(time.oneIn(2) ? List.of(link) : List.of(link, link.reversed()), "silent", fabric.silent);
    }

    private void breakLink(List<Link> directions, String how, Set<Link> broken) {
        toggle(directions + " " + how, directions.stream().anyMatch(broken::contains), isOn -> {
            directions.forEach(isOn ? broken::add : broken::remove);
            physicalChange(directions);
        });
    }

    private void congestLink() {
        Link link = anyLink();
        toggle(link + " congested", fabric.congested.contains(link), isOn -> {
            if (isOn) {
                fabric.congested.add(link);
            } else {
                fabric.congested.remove(link);
            }
        });
    }

    /** Its connection may close at once, or be left to time out. */
    private void killSwitch() {
        SimDevice device = anyDevice();
        toggle(device.real.id + " dead", device.real.isDead, isOn -> {
            device.real.isDead = isOn;
            device.real.wipe();
            if (!isOn || time.oneIn(2)) {
                onos.disconnect(device);
            }
            physicalChange(fabric.linksFrom(device.real.id));
        });
    }

    private void hangSwitch() {
        SimSwitch real = anyDevice().real;
        toggle(real.id + " hung", real.isHung, isOn -> {
            real.isHung = isOn;
            physicalChange(fabric.linksFrom(real.id));
        });
    }

    private void loseConnection() {
        SimDevice device = anyDevice();
        toggle(device.real.id + " cut off", device.isCutOff, isOn -> {
            device.isCutOff = isOn;
            onos.disconnect(device);
        });
    }

    private void stallConnection() {
        SimDevice device = anyDevice();
        toggle(device.real.id + " stalled", device.isStalled, isOn -> device.isStalled = isOn);
    }

    private void overloadConnection() {
        SimDevice device = anyDevice();
        toggle(device.real.id + " overloaded", device.packetLoss > 0,
                isOn -> device.packetLoss = isOn ? time.between(1, 10) / 10.0 : 0);
    }

    private void fillTable() {
        SimSwitch real = anyDevice().real;
        boolean ofFlows = time.oneIn(2);
        toggle(real.id + " full", Math.min(real.mostFlows, real.mostGroups) < Integer.MAX_VALUE, isOn -> {
            real.mostFlows = isOn && ofFlows ? real.flows.size() + time.between(0, 2) : Integer.MAX_VALUE;
            real.mostGroups = isOn && !ofFlows ? real.groups.size() + time.between(0, 1) : Integer.MAX_VALUE;
        });
    }

    private void changeTables() {
        SimSwitch real = anyDevice().real;
        toggle(real.id + " with other tables", false, isOn -> {
            real.hasSecondTable = !real.hasSecondTable;
            onos.tell(Topology.Listener::changed);
        });
    }

    private void limitTable() {
        SimSwitch real = anyDevice().real;
        toggle(real.id + " limited", real.flowLimit != null, isOn -> {
            real.flowLimit = isOn ? real.flows.size() + time.between(1, 4) : null;
            onos.tell(Topology.Listener::changed);
        });
    }

    private void pauseNode() {
        SimNode node = anyNode();
        toggle(node.name + " paused", !node.isUp(), isOn -> {
            if (isOn) {
                node.pause();
            } else {
                node.resume();
            }
        });
    }

    private void crashNode() {
        anyNode().crash();
    }

    private void crashAtAWrite() {
        anyNode().writesLeft = time.between(1, 12);
    }

    private void crashAllNodes() {
        List.copyOf(cluster.nodes.values()).forEach(SimNode::crash);
    }

    private void changeMaster() {
        SimDevice device = anyDevice();
        if (device.answers()) {
            onos.changeMaster(device, time.pick(cluster.running()));
        }
    }

    private void changeOwner() {
        if (!cluster.running().isEmpty()) {
            cluster.moveTo(time.between(0, SimCluster.PARTITIONS - 1), time.pick(cluster.running()));
        }
    }

    private void upsetStore() {
        toggle("store flaky", store.isFlaky, isOn -> store.isFlaky = isOn);
    }

    private void dropProbes() {
        toggle("probes dropped", onos.dropsProbes, isOn -> onos.dropsProbes = isOn);
    }

    private void physicalChange(List<Link> links) {
        links.forEach(link -> fabric.everFailed.addAll(List.of(link, link.reversed())));
        links.stream().flatMap(link -> Stream.of(link.from(), link.to())).distinct().map(onos.devices::get)
                .forEach(onos::reportPorts);
        fabric.lastChangedAt = time.now();
        onPhysicalChange.run();
    }

    private void toggle(String what, boolean isOnAlready, Consumer<Boolean> fault) {
        if (!isOnAlready) {
            time.tell("FAULT %s", what);
            fault.accept(true);
            lasting(() -> {
                time.tell("OVER %s", what);
                fault.accept(false);
            });
        }
    }

    private void lasting(Runnable end) {
        underWay++;
        time.after(time.between(1, time.pick(List.of(100, 3000, 15_000, 45_000))), () -> {
            underWay--;
            end.run();
        });
    }

    private Link anyLink() {
        return time.pick(List.copyOf(fabric.links.values()));
    }

    private SimDevice anyDevice() {
        return time.pick(List.copyOf(onos.devices.values()));
    }

    private SimNode anyNode() {
        return time.pick(List.copyOf(cluster.nodes.values()));
    }
}
