package org.espalier.app.engine;

import java.util.List;
import java.util.function.Predicate;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.dataplane.Dataplane;
import org.espalier.app.engine.dataplane.Switches;
import org.espalier.app.engine.loop.Loop;
import org.espalier.routing.forwarding.Flow;

/** Puts back the flows that ONOS has lost. Those that only a switch has lost, ONOS puts back itself. On the loop. */
final class Restorer {
    private final Loop loop;
    private final ChannelTable table;
    private final Reconciler reconciler;
    private final Dataplane dataplane;
    private final Bypasses bypasses;

    Restorer(Loop loop, ChannelTable table, Reconciler reconciler, Dataplane dataplane, Bypasses bypasses) {
        this.loop = loop;
        this.table = table;
        this.reconciler = reconciler;
        this.dataplane = dataplane;
        this.bypasses = bypasses;
    }

    /** Gives a switch all its flows again: it may have come back empty, and a new master may lack the latest. */
    void restore(String switchId) {
        Predicate<Flow> onSwitch = flow -> flow.switchId().equals(switchId);
        bypasses.resend(onSwitch);
        dataplane.resendLinkFlows(rule -> rule.switchId().equals(switchId));
        boolean isSure = !loop.hasPausedLately();
        table.all().forEach(owned -> resend(owned, onSwitch, isSure));
    }

    /** Someone has deleted a flow through ONOS. Usually we have, and then nothing wants it. */
    void flowRemoved(Switches.Rule rule) {
        rule.destination().ifPresentOrElse(
                group -> List.copyOf(table.of(group)).forEach(owned -> resend(owned, isThe(rule, owned.id()), false)),
                () -> {
                    bypasses.resend(isThe(rule, null));
                    dataplane.resendLinkFlows(own -> own.id() == rule.id() && own.switchId().equals(rule.switchId()));
                });
    }

    /** Unless {@code isSure}, it first asks the store: a successor may have removed the flows on purpose. */
    void resend(OwnedChannel owned, Predicate<Flow> lost, boolean isSure) {
        long now = loop.now();
        Runnable send = () -> owned.footprint.flows().stream().filter(lost)
                .forEach(flow -> dataplane.resend(owned.id(), flow, now));
        if (isSure) {
            send.run();
        } else if (owned.footprint.flows().stream().anyMatch(lost)) {
            loop.watch(owned.slot.isCurrent().thenAccept(current -> {
                if (current) {
                    send.run();
                } else if (!owned.isReleased()) {
                    reconciler.reload(owned);
                }
            }));
        }
    }

    private Predicate<Flow> isThe(Switches.Rule rule, ChannelId channel) {
        return flow -> flow.priority() == rule.priority() && flow.switchId().equals(rule.switchId())
                && dataplane.idOf(channel, flow) == rule.id();
    }
}
