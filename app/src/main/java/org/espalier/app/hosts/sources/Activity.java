package org.espalier.app.hosts.sources;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.espalier.app.onos.switches.Decoder;
import org.espalier.app.onos.switches.HeldFlows;
import org.espalier.routing.net.Port;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowEntry.FlowEntryState;
import org.onosproject.net.flow.FlowRuleService;

/**
 * How long each discovered source has been silent, by the counters of its ingress flows. ONOS keeps a counter until the
 * switch is polled again, which it puts off while it is busy, so only a new poll shows silence. On the engine's loop.
 */
public final class Activity {
    /** A poll and a round of reading. */
    private static final long FRESH_MILLIS = 10_000;

    private final FlowRuleService flows;
    private final ApplicationId app;
    /** By physical port, as a source enters its channel in only one place. */
    private final Map<Inflow, History> histories = new HashMap<>();
    private final Map<Port, Integer> perPort = new HashMap<>();

    public Activity(FlowRuleService flows, ApplicationId app) {
        this.flows = flows;
        this.app = app;
    }

    /** What the switches have counted for these, where that is known. Blocks, so it is for another thread. */
    Map<Inflow, Reading> read(Set<Inflow> inflows) {
        Map<Inflow, Reading> readings = new HashMap<>();
        inflows.stream().map(Inflow::physical).collect(Collectors.groupingBy(inflow -> inflow.port.switchId()))
                .forEach((switchId, here) -> {
                    Map<Inflow, List<FlowEntry>> ingresses = new HashMap<>();
                    here.forEach(inflow -> ingresses.put(inflow, new ArrayList<>()));
                    long polledAt = 0;
                    for (FlowEntry flow : HeldFlows.of(flows, switchId).orElse(List.of())) {
                        polledAt = Math.max(polledAt, flow.state() == FlowEntryState.ADDED ? flow.lastSeen() : 0);
                        inflowOf(flow).map(ingresses::get).ifPresent(found -> found.add(flow));
                    }
                    for (Inflow inflow : here) {
                        Reading.of(ingresses.get(inflow), polledAt).ifPresent(found -> readings.put(inflow, found));
                    }
                });
        return readings;
    }

    /** Watches these, and no others. */
    void watch(Set<Inflow> inflows) {
        Set<Inflow> keys = inflows.stream().map(Inflow::physical).collect(Collectors.toSet());
        histories.keySet().retainAll(keys);
        keys.forEach(inflow -> histories.computeIfAbsent(inflow, key -> new History()));
        perPort.clear();
        keys.forEach(inflow -> perPort.merge(inflow.port, 1, Integer::sum));
    }

    /** One of its packets has come to the controller, or nothing can be known of it just now. */
    void saw(Inflow inflow) {
        if (histories.put(inflow.physical(), new History()) == null) {
            perPort.merge(inflow.port.physical(), 1, Integer::sum);
        }
    }

    void record(Map<Inflow, Reading> readings, long now) {
        histories.forEach((inflow, history) ->
                Optional.ofNullable(readings.get(inflow)).ifPresent(reading -> history.add(reading, now)));
    }

    /** Whether it has sent nothing for this long, up to a recent poll. */
    boolean isSilent(Inflow inflow, long millis, long now) {
        History history = histories.get(inflow.physical());
        return history != null && history.silentMillis >= millis && now - history.readAt <= FRESH_MILLIS;
    }

    int streamsAt(Port port) {
        return perPort.getOrDefault(port.physical(), 0);
    }

    private Optional<Inflow> inflowOf(FlowEntry flow) {
        return IngressFlows.portOf(flow, app).flatMap(port -> Decoder.source(flow)
                .flatMap(source -> Decoder.destination(flow).map(group -> new Inflow(port, source, group))));
    }

    /** What one poll has found of a source's ingress flows. */
    static final class Reading {
        private final Set<Long> flowIds;
        private final long packets;
        private final long polledAt;

        Reading(Set<Long> flowIds, long packets, long polledAt) {
            this.flowIds = flowIds;
            this.packets = packets;
            this.polledAt = polledAt;
        }

        /** Empty while a flow has yet to be polled, or the switch has not been. */
        static Optional<Reading> of(List<FlowEntry> flows, long switchPolledAt) {
            if (switchPolledAt == 0 || flows.stream().anyMatch(flow -> flow.state() == FlowEntryState.PENDING_ADD)) {
                return Optional.empty();
            }
            List<FlowEntry> polled =
                    flows.stream().filter(flow -> flow.state() == FlowEntryState.ADDED).collect(Collectors.toList());
            return Optional.of(new Reading(polled.stream().map(flow -> flow.id().value()).collect(Collectors.toSet()),
                    polled.stream().mapToLong(FlowEntry::packets).sum(),
                    polled.stream().mapToLong(FlowEntry::lastSeen).min().orElse(switchPolledAt)));
        }
    }

    private static final class History {
        Reading last;
        long readAt;
        long silentMillis;

        /** A flow's successor counts from zero, and what the old one counted last is never known. */
        void add(Reading next, long now) {
            if (last != null && last.polledAt == next.polledAt) {
                return;
            }
            if (last != null && last.flowIds.equals(next.flowIds)) {
                silentMillis = last.packets == next.packets ? silentMillis + now - readAt : 0;
            } else if (next.packets > 0) {
                silentMillis = 0;
            }
            last = next;
            readAt = now;
        }
    }
}
