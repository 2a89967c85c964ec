package org.espalier.app.engine.topology;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.model.Settings;
import org.espalier.routing.net.Elements;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The network that trees are planned on. Silence takes nothing out of it: a switch that does not answer is <i>out of
 * touch</i>, and is down only once all its links have failed. It changes on the loop; any thread may read it.
 */
public final class NetworkView implements Topology.Listener {
    private static final Logger LOG = LoggerFactory.getLogger(NetworkView.class);
    /** Several rounds of link discovery, and of ONOS's polls of flows. */
    private static final long STEADY_MILLIS = 12_000;
    /** Covers a switch's longest wait between attempts to connect. */
    private static final long START_MILLIS = 30_000;
    private static final long PROBED_MILLIS = 4000;
    private static final long GIVE_UP_MILLIS = 600_000;

    private final Topology topology;
    private final Loop loop;
    private final LinkEvidence evidence;
    private final HoldDown holdDown;
    private final Runnable refreshSoon;
    private final Set<String> presumed = new HashSet<>();
    private final Set<String> awaited = new HashSet<>();
    private final Set<String> removed = new HashSet<>();
    private final Set<String> silent = ConcurrentHashMap.newKeySet();
    private final Set<String> full = new HashSet<>();
    private final Map<String, Long> steadyFrom = new HashMap<>();
    private final List<BiConsumer<Network, Network>> changeListeners = new ArrayList<>();
    private final List<Runnable> refreshListeners = new ArrayList<>();
    private final List<Consumer<String>> connectionListeners = new ArrayList<>();
    private final List<Consumer<String>> pollListeners = new ArrayList<>();
    private final Set<String> probed = new HashSet<>();
    private final Map<Link, Long> upSince = new HashMap<>();
    private Elements drained = Elements.NONE;
    private boolean isStarting = true;
    private Loop.Timer nextLook = Loop.Timer.NONE;
    private volatile Network physical = Network.builder().build();
    private volatile Network usable = physical;

    public NetworkView(Topology topology, Loop loop, Settings settings) {
        this.topology = topology;
        this.loop = loop;
        evidence = new LinkEvidence(topology, this::isSteady);
        holdDown = new HoldDown(settings::holdDownMillis);
        refreshSoon = loop.coalescing(this::refresh);
    }

    public void start() {
        topology.listen(this);
        topology.switches().forEach(this::restartSteadiness);
        refresh();
        loop.after(START_MILLIS, () -> {
            isStarting = false;
            refresh();
        });
    }

    /** What trees may use. */
    public Network network() {
        return usable;
    }

    /** What is up, with the links that are held down. */
    public Network physical() {
        return physical;
    }

    /** Whether a link is on the port, or was until the port went down. */
    public boolean facesSwitch(Port port) {
        return physical.linkFrom(port).isPresent() || evidence.hasUnusableLink(port)
                || wasEverLinked(port) && topology.isReportedDown(port);
    }

    public boolean wasEverLinked(Port port) {
        return evidence.wasEverLinked(port);
    }

    public boolean isReportedDown(Port port) {
        return topology.isReportedDown(port);
    }

    /** A link that trees may not use can still carry packets, unless one of its ports is down. */
    public boolean mayCarry(Link link) {
        return !evidence.isDown(link);
    }

    public boolean isConnected(String switchId) {
        return topology.isConnected(switchId);
    }

    /** Whether the switch is connected, and answers. */
    public boolean isInTouch(String switchId) {
        return topology.isConnected(switchId) && !silent.contains(switchId);
    }

    /** Whether it has been in touch, by one connection and with no pause of this process, for some polls. */
    public boolean isSteady(String switchId) {
        long now = loop.now();
        return isInTouch(switchId) && now >= steadyFrom.computeIfAbsent(switchId, id -> now + STEADY_MILLIS)
                && !loop.hasPausedSince(now - STEADY_MILLIS);
    }

    /** The same for both its switches, and it has been up as long: their other links have been heard since. */
    public boolean isSteady(Link link) {
        return isSteady(link.from()) && isSteady(link.to()) && loop.now() >= upSince.get(link) + STEADY_MILLIS;
    }

    /** Says that a switch can carry no trees, and what to change. */
    public Optional<String> defect(String switchId) {
        return topology.defect(switchId).map(why -> "switch " + physical.name(switchId) + " cannot be used: " + why);
    }

    /** Why a switch takes no new entries or, if it does, why trees keep off some of its links. */
    public Optional<String> trouble(String switchId) {
        Network network = physical;
        return defect(switchId).or(() -> !network.has(switchId)
                ? Optional.of("switch " + network.name(switchId) + " is down")
                : Optional.of(switchId).filter(network::isOutOfTouch).map(network::outOfTouch))
                .or(() -> Optional.of(switchId).filter(network::isFull).map(network::full))
                .or(() -> evidence.sharedPorts().entrySet().stream()
                        .filter(shared -> shared.getKey().switchId().equals(switchId))
                        .sorted(Map.Entry.comparingByKey()).map(shared -> describe(shared.getKey(), shared.getValue()))
                        .reduce((one, other) -> one + "; " + other));
    }

    private String describe(Port shared, Set<Port> neighbours) {
        return "trees keep off port " + physical.name(shared) + ", whose segment has more than two switch ports (it"
                + " reaches " + neighbours.stream().map(physical::name).collect(Collectors.joining(", ")) + ")";
    }

    /** The evidence that nothing can come in by a port. */
    public Optional<String> outage(Port port) {
        Network network = physical;
        return !network.has(port.switchId()) ? trouble(port.switchId()) : Optional.of(port.physical())
                .filter(topology::isReportedDown).map(down -> "port " + network.name(down) + " is down");
    }

    /** What a link sent during the last poll, in Mb/s. */
    public Optional<Double> load(Link link) {
        return topology.load(link);
    }

    /** Tells of the network before and after each change. */
    public void onChange(BiConsumer<Network, Network> listener) {
        changeListeners.add(listener);
    }

    /** Tells whenever anything may have changed, also at a port that has no link. */
    public void onRefresh(Runnable listener) {
        refreshListeners.add(listener);
    }

    /** Tells of each switch that connects, disconnects or passes to another node. */
    public void onConnectionChange(Consumer<String> listener) {
        connectionListeners.add(listener);
    }

    public void onPoll(Consumer<String> listener) {
        pollListeners.add(listener);
    }

    /** Whether an operator has removed the switch, so that nothing need wait for it. */
    public boolean isRemoved(String switchId) {
        return removed.contains(switchId);
    }

    /** After a restart ONOS knows no switch or link. Those that a stored channel uses have not failed for that. */
    public void presume(Collection<Link> links, Collection<String> switches) {
        links.stream().filter(link -> !isRemoved(link.from()) && !isRemoved(link.to())).forEach(evidence::presume);
        switches.stream().filter(id -> !isRemoved(id)).forEach(presumed::add);
        refresh();
    }

    /**
     * The same for a switch of a channel that has been removed. If it stays unknown to ONOS for long it counts as
     * removed too, since nobody could say so, and ONOS would purge it if it came back.
     */
    public void await(String switchId) {
        if (!isRemoved(switchId) && awaited.add(switchId)) {
            loop.after(GIVE_UP_MILLIS, () -> {
                awaited.remove(switchId);
                if (!topology.switches().contains(switchId) && !presumed.contains(switchId)
                        && !evidence.switchesEverLinked().contains(switchId)) {
                    removed(switchId);
                }
            });
        }
    }

    /** Takes out directions that have been shown to carry nothing, until a probe crosses them again. */
    public void condemn(Collection<Link> links) {
        links.forEach(evidence::condemn);
        links.forEach(link -> LOG.warn("Link {} drops all that {} sends", physical.name(link),
                physical.name(link.src())));
        refresh();
    }

    /** In place of those that were drained before. */
    public void drain(Elements elements) {
        drained = elements;
        refreshSoon.run();
    }

    /** Those directions. On the loop. */
    public Set<Link> condemned() {
        return evidence.condemned();
    }

    /** Takes note that a probe has crossed one direction of a link. */
    public void acquit(Link link) {
        if (evidence.acquit(link)) {
            refreshSoon.run();
        }
    }

    /** As configured. */
    public Optional<Integer> flowLimit(String switchId) {
        return topology.flowLimit(switchId);
    }

    public void setFull(String switchId, boolean isFull) {
        if (isFull ? full.add(switchId) : full.remove(switchId)) {
            LOG.info("The flow table of switch {} {}", physical.name(switchId), isFull ? "is full" : "has room again");
            refreshSoon.run();
        }
    }

    /** Whether a connected switch has stopped answering. */
    public void setSilent(String switchId, boolean isSilent) {
        if (isSilent ? silent.add(switchId) : silent.remove(switchId)) {
            restartSteadiness(switchId);
            refreshSoon.run();
        }
    }

    public void refresh() {
        loop.assertCurrent();
        long now = loop.now();
        Set<Port> sharedBefore = evidence.sharedPorts().keySet();
        evidence.update();
        Network seen = snapshot();
        holdDown.observe(physical, seen, now);
        physical = seen;
        Maps.filterKeys(evidence.sharedPorts(), port -> !sharedBefore.contains(port))
                .forEach((port, neighbours) -> LOG.warn("From now on {}", describe(port, neighbours)));
        upSince.keySet().removeIf(link -> !seen.has(link));
        seen.links().forEach(link -> upSince.putIfAbsent(link, now));
        nextLook.cancel();
        holdDown.nextRelease(now).ifPresent(at -> nextLook = loop.after(at - now + 1, this::refresh));

        Network before = usable;
        Network after = holdDown.usable(seen, now).draining(drained);
        if (!after.isSameAs(before)) {
            usable = after;
            changeListeners.forEach(listener -> listener.accept(before, after));
        }
        refreshListeners.forEach(Runnable::run);
    }

    @Override
    public void changed() {
        refreshSoon.run();
    }

    @Override
    public void connectionChanged(String switchId) {
        loop.execute(() -> {
            if (topology.isConnected(switchId)) {
                removed.remove(switchId);
            }
            silent.remove(switchId);
            restartSteadiness(switchId);
            refreshSoon.run();
            connectionListeners.forEach(listener -> listener.accept(switchId));
        });
    }

    @Override
    public void removed(String switchId) {
        loop.execute(() -> {
            removed.add(switchId);
            presumed.remove(switchId);
            awaited.remove(switchId);
            evidence.forget(switchId);
        });
        connectionChanged(switchId);
    }

    @Override
    public void polled(String switchId) {
        loop.execute(() -> pollListeners.forEach(listener -> listener.accept(switchId)));
    }

    private void restartSteadiness(String switchId) {
        long steadyAt = loop.now() + STEADY_MILLIS;
        steadyFrom.put(switchId, steadyAt);
        loop.after(PROBED_MILLIS, () -> {
            if (isInTouch(switchId) && steadyFrom.get(switchId) == steadyAt) {
                probed.add(switchId);
            }
        });
    }

    /** Until a switch has been probed, this node may know only those of its links that channels use. */
    private boolean mayHaveOtherLinks(String switchId) {
        return isStarting && !probed.contains(switchId);
    }

    private Network snapshot() {
        Network.Builder network = Network.builder();
        topology.describeSwitches(network);
        Set<Link> links = evidence.links();
        Set<String> linked = links.stream().flatMap(link -> Stream.of(link.from(), link.to()))
                .collect(Collectors.toSet());
        Set<String> everLinked = evidence.switchesEverLinked();
        Set<String> up = new HashSet<>(topology.switches());
        up.addAll(presumed);
        up.addAll(awaited);
        up.addAll(linked);
        up.removeIf(id -> topology.defect(id).isPresent()
                || !isInTouch(id) && everLinked.contains(id) && !linked.contains(id) && !mayHaveOtherLinks(id));
        for (String id : up) {
            network.addSwitch(id);
            if (!isInTouch(id)) {
                network.outOfTouch(id);
            }
            if (topology.hasSecondTable(id)) {
                network.secondTable(id);
            }
            if (full.contains(id)) {
                network.full(id);
            }
        }
        for (Link link : links) {
            if (up.contains(link.from()) && up.contains(link.to())) {
                network.addLink(topology.withQualities(link));
                if (!evidence.isHeard(link) || silent.contains(link.from()) || silent.contains(link.to())) {
                    network.unheard(link);
                }
            }
        }
        return network.build();
    }
}
