package org.espalier.app.hosts.loops;

import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.app.hosts.sources.IngressFlows;
import org.espalier.app.model.Ports;
import org.espalier.app.onos.switches.Decoder;
import org.espalier.app.onos.switches.HeldFlows;
import org.espalier.routing.forwarding.Mark;
import org.espalier.routing.net.Port;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;
import org.onosproject.core.ApplicationId;
import org.onosproject.mastership.MastershipListener;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowEntry.FlowEntryState;
import org.onosproject.net.flow.FlowId;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleEvent;
import org.onosproject.net.flow.FlowRuleListener;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.PortCriterion;
import org.onosproject.net.packet.PacketPriority;

/**
 * Puts a flow above each port's ingress flows, which sends marked packets to the controller: they have left the network
 * once already. Other host ports need none, as no flow forwards what comes in there. The guards follow the ingress
 * flows that ONOS shows to the switch's master, whichever node owns their channels, and stay when this stops. On a loop
 * that may block.
 */
public final class LoopGuards implements AutoCloseable {
    /** Above every channel's flows, the packet requests, and the mutes of those. */
    static final int PRIORITY = PacketPriority.CONTROL.priorityValue() + 2;
    static final TrafficSelector MARKED = DefaultTrafficSelector.builder().matchEthSrcMasked(
            MacAddress.valueOf(Mark.of(0, 0)), MacAddress.valueOf("ff:ff:00:00:00:00")).build();

    private static final long LINK_MILLIS = 100;
    private static final long SCAN_MILLIS = 2000;

    private final FlowRuleService flows;
    private final MastershipService mastership;
    private final ApplicationId app;
    private final NetworkView view;
    private final Loop loop;
    /** For each port that has a guard, whether it faced a switch when that was made. */
    private final Map<Port, Boolean> guarded = new ConcurrentHashMap<>();
    /** The port, source and group of each guard on a port that faces a switch. */
    private final Set<List<Object>> guardedStreams = ConcurrentHashMap.newKeySet();
    /** Reading a switch's flows is slow, and worth it only when a port may have lost the last of these. */
    private final Map<Port, Set<FlowId>> ingresses = new HashMap<>();
    private final Set<String> toScan = ConcurrentHashMap.newKeySet();
    private final FlowRuleListener flowListener = this::flowChanged;
    private final MastershipListener mastershipListener = event -> toScan.add(Ports.of(event.subject()));

    public LoopGuards(FlowRuleService flows, MastershipService mastership, ApplicationId app, NetworkView view,
                      Loop loop) {
        this.flows = flows;
        this.mastership = mastership;
        this.app = app;
        this.view = view;
        this.loop = loop;
    }

    public void start() {
        flows.addListener(flowListener);
        mastership.addListener(mastershipListener);
        loop.every(SCAN_MILLIS, () -> List.copyOf(toScan).forEach(this::scan));
        loop.every(LINK_MILLIS, () -> guarded.keySet().stream()
                .filter(port -> guarded.get(port) != view.facesSwitch(port)).map(Port::switchId)
                .collect(Collectors.toSet()).forEach(this::scan));
    }

    /** Whether all marked packets that come in at a port meet a guard. For any thread, as is the next. */
    boolean guardsAll(Port port) {
        return Boolean.FALSE.equals(guarded.get(port.physical()));
    }

    boolean guards(Port port, IpAddress source, IpAddress group) {
        return guardsAll(port) || guardedStreams.contains(List.of(port.physical(), source, group));
    }

    /** ONOS tells of a flow as it sends it, so its guard is close behind; and again at each poll. */
    private void flowChanged(FlowRuleEvent event) {
        FlowRule rule = event.subject();
        boolean isGone = event.type() == FlowRuleEvent.Type.RULE_REMOVED
                || event.type() == FlowRuleEvent.Type.RULE_REMOVE_REQUESTED;
        Optional<Port> ingress = IngressFlows.portOf(rule, app);
        if (ingress.isPresent() && event.type() == FlowRuleEvent.Type.RULE_ADD_REQUESTED) {
            loop.execute(() -> guard(ingress.get(), rule));
        } else if (ingress.isPresent() && isGone) {
            loop.execute(() -> forget(ingress.get(), rule));
        } else if (ingress.or(() -> guardedBy(rule)).filter(port -> isGone || !guarded.containsKey(port))
                .isPresent()) {
            toScan.add(Ports.of(rule.deviceId()));
        }
    }

    private void guard(Port port, FlowRule ingress) {
        ingresses.computeIfAbsent(port, key -> new HashSet<>()).add(ingress.id());
        boolean facesSwitch = view.facesSwitch(port);
        if (guarded.putIfAbsent(port, facesSwitch) == null || facesSwitch) {
            FlowRule guard = guardFor(port, ingress, facesSwitch);
            streamOf(guard).ifPresent(guardedStreams::add);
            flows.applyFlowRules(guard);
        }
    }

    private void forget(Port port, FlowRule ingress) {
        Set<FlowId> left = ingresses.getOrDefault(port, new HashSet<>());
        left.remove(ingress.id());
        if (left.isEmpty() || !guardsAll(port)) {
            toScan.add(port.switchId());
        }
    }

    /** A switch that is between masters keeps its guards, and is looked at again. */
    private void scan(String switchId) {
        toScan.remove(switchId);
        if (mastership.isLocalMaster(Ports.device(switchId))) {
            HeldFlows.of(flows, switchId).ifPresentOrElse(held -> follow(switchId, held), () -> toScan.add(switchId));
        } else {
            follow(switchId, List.of());
        }
    }

    private void follow(String switchId, Iterable<FlowEntry> held) {
        ingresses.keySet().removeIf(port -> port.switchId().equals(switchId));
        Map<Port, Boolean> ports = new HashMap<>();
        Map<TrafficSelector, FlowRule> wanted = new HashMap<>();
        Map<TrafficSelector, FlowRule> present = new HashMap<>();
        for (FlowEntry flow : held) {
            if (flow.state() == FlowEntryState.ADDED || flow.state() == FlowEntryState.PENDING_ADD) {
                IngressFlows.portOf(flow, app).ifPresent(port -> {
                    ingresses.computeIfAbsent(port, key -> new HashSet<>()).add(flow.id());
                    if (ports.putIfAbsent(port, view.facesSwitch(port)) == null || ports.get(port)) {
                        FlowRule guard = guardFor(port, flow, ports.get(port));
                        wanted.put(guard.selector(), guard);
                    }
                });
                guardedBy(flow).ifPresent(port -> present.put(flow.selector(), flow));
            }
        }
        guarded.putAll(ports);
        guarded.keySet().removeIf(port -> port.switchId().equals(switchId) && !ports.containsKey(port));
        Set<List<Object>> streams =
                wanted.values().stream().flatMap(guard -> streamOf(guard).stream()).collect(Collectors.toSet());
        guardedStreams.addAll(streams);
        guardedStreams.removeIf(each -> ((Port) each.get(0)).switchId().equals(switchId) && !streams.contains(each));
        Sets.difference(wanted.keySet(), present.keySet()).forEach(key -> flows.applyFlowRules(wanted.get(key)));
        Sets.difference(present.keySet(), wanted.keySet()).forEach(key -> flows.removeFlowRules(present.get(key)));
    }

    /** ONOS can take a loop for a link. Trees may then come in by the port, so only its own streams are guarded. */
    private FlowRule guardFor(Port port, FlowRule ingress, boolean facesSwitch) {
        TrafficSelector.Builder selector =
                DefaultTrafficSelector.builder(MARKED).matchInPort(Ports.toOnos(port).port());
        if (facesSwitch) {
            ingress.selector().criteria().forEach(selector::add);
        }
        return DefaultFlowRule.builder().fromApp(app).forDevice(ingress.deviceId()).withPriority(PRIORITY)
                .makePermanent().withSelector(selector.build())
                .withTreatment(DefaultTrafficTreatment.builder().punt().build()).build();
    }

    private Optional<List<Object>> streamOf(FlowRule guard) {
        return Decoder.source(guard).flatMap(source -> Decoder.destination(guard)
                .map(group -> List.of(guardedBy(guard).orElseThrow(), source, group)));
    }

    private Optional<Port> guardedBy(FlowRule rule) {
        return rule.appId() != app.id() || rule.priority() != PRIORITY ? Optional.empty()
                : Optional.of(new Port(Ports.of(rule.deviceId()),
                        ((PortCriterion) rule.selector().getCriterion(Criterion.Type.IN_PORT)).port().toLong()));
    }

    @Override
    public void close() {
        flows.removeListener(flowListener);
        mastership.removeListener(mastershipListener);
    }
}
