package org.espalier.app.engine;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.app.dataplane.Dataplane;
import org.espalier.app.dataplane.Decoder;
import org.espalier.app.support.Futures;
import org.espalier.app.support.Loop;
import org.onlab.packet.IpAddress;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowId;

/** Removes the flows to this node's groups that no channel has installed. On the loop. */
final class StrayFlows {
    private final Loop loop;
    private final Roster roster;
    private final Dataplane dataplane;

    StrayFlows(Loop loop, Roster roster, Dataplane dataplane) {
        this.loop = loop;
        this.roster = roster;
        this.dataplane = dataplane;
    }

    /** False if the group's flows are changing, so that it needs another look. */
    boolean sweep(IpAddress group, List<FlowEntry> found) {
        if (!roster.covers(group)) {
            return true;
        }
        if (!isSettled(group)) {
            return false;
        }
        List<FlowEntry> strays = strays(group, found);
        if (!strays.isEmpty()) {
            // A node that has been deposed without knowing it would take its successor's flows for strays.
            Set<ChannelId> suspects = new HashSet<>(Set.of(ChannelId.anySource(group)));
            strays.forEach(rule -> Decoder.source(rule).ifPresent(source -> suspects.add(ChannelId.of(source, group))));
            List<CompletableFuture<Boolean>> checks =
                    suspects.stream().map(roster::isAsWeLeftIt).collect(Collectors.toList());
            loop.resume(Futures.all(checks)).thenRun(() -> {
                if (checks.stream().allMatch(CompletableFuture::join) && roster.covers(group) && isSettled(group)) {
                    strays(group, strays).forEach(dataplane::removeStray);
                }
            });
        }
        return true;
    }

    private boolean isSettled(IpAddress group) {
        return roster.of(group).stream().noneMatch(owned -> owned.busy || owned.inherited != null);
    }

    private List<FlowEntry> strays(IpAddress group, Collection<FlowEntry> found) {
        Set<FlowId> wanted = new HashSet<>();
        roster.of(group).forEach(owned -> owned.flows().forEach(flow -> wanted.add(dataplane.idOf(owned.id(), flow))));
        return found.stream().filter(rule -> dataplane.isOurs(rule) && !wanted.contains(rule.id()))
                .collect(Collectors.toList());
    }
}
