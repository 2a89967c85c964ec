package org.espalier.app.engine;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.app.engine.dataplane.Dataplane;
import org.espalier.app.engine.dataplane.Inventory;
import org.espalier.app.engine.dataplane.Switches;
import org.espalier.app.engine.store.TagRegistry;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.app.model.record.BypassRecord;
import org.espalier.routing.layout.Bypass;

/**
 * Holds what channels share against its users: groups, link flows, bypasses and bookings. An entry goes only after two
 * audits in a row have found it unused, since another node may be about to use it. On the loop.
 */
final class SharedAudit {
    private final Cluster cluster;
    private final Dataplane dataplane;
    private final Bypasses bypasses;
    private final TagRegistry tags;
    private final NetworkView view;
    private final PurgeGate purge;
    private final BookingAudit bookings;
    private Set<Object> suspectedBefore = Set.of();
    private Set<Object> suspected = new HashSet<>();

    SharedAudit(Cluster cluster, Dataplane dataplane, Bypasses bypasses, TagRegistry tags, NetworkView view,
                PurgeGate purge, BookingAudit bookings) {
        this.cluster = cluster;
        this.dataplane = dataplane;
        this.bypasses = bypasses;
        this.tags = tags;
        this.purge = purge;
        this.view = view;
        this.bookings = bookings;
    }

    /** False if something is under suspicion, and needs another look. */
    boolean audit(Inventory inventory) {
        suspectedBefore = suspected;
        suspected = new HashSet<>();
        dataplane.audit(inventory, (node, entry) ->
                (node.equals(cluster.localNode()) || !cluster.isAlive(node)) && isConvicted(entry));
        auditBypasses(inventory);
        auditBypassFlows(inventory);
        bookings.audit();
        return suspected.isEmpty();
    }

    private void auditBypasses(Inventory inventory) {
        for (BypassRecord record : tags.records()) {
            Bypass bypass = record.bypass();

            bypasses.idleHolders(record, node -> !cluster.isAlive(node))
                    .filter(idle -> !inventory.usesTag(bypass.tag())
                            && Stream.of(bypass.route().start(), bypass.route().end())
                            .allMatch(id -> inventory.has(id) || !view.physical().has(id)) && isConvicted(bypass))
                    .ifPresent(idle -> bypasses.drop(bypass, idle));
        }
    }

    private void auditBypassFlows(Inventory inventory) {
        Set<List<Object>> present = inventory.bypassFlows().stream().map(SharedAudit::key).collect(Collectors.toSet());
        bypasses.resend(flow -> inventory.has(flow.switchId())
                && !present.contains(List.of(flow.switchId(), dataplane.idOf(null, flow))));
        for (Switches.Rule rule : inventory.bypassFlows()) {
            if (!tags.isUnreadable(rule.match().tag()) && tags.record(rule.match().tag()).stream()
                    .flatMap(record -> record.bypass().flows().stream())
                    .noneMatch(flow -> dataplane.idOf(null, flow) == rule.id()) && isConvicted(key(rule))) {
                dataplane.removeStray(rule);
            }
        }
    }

    private static List<Object> key(Switches.Rule rule) {
        return List.of(rule.switchId(), rule.id());
    }

    /** Until ONOS may purge, it does not know all the flows that are in use. */
    private boolean isConvicted(Object suspect) {
        if (purge.isOpen() && !suspectedBefore.contains(suspect)) {
            suspected.add(suspect);
        }
        return suspectedBefore.contains(suspect);
    }
}
