package org.espalier.app.simulation;

import java.util.List;
import org.espalier.app.engine.request.Drain;
import org.espalier.app.engine.request.EngineCall;
import org.espalier.app.engine.request.Undrain;
import org.espalier.app.model.record.DrainRecord;
import org.espalier.routing.net.Elements;
import org.espalier.routing.net.Link;

/** Drains and undrains switches and links, through any node. */
final class Maintainer {
    private final Timeline time;
    private final Fabric fabric;
    private final SimCluster cluster;
    private final SimStore store;
    private final List<Promises> channels;

    Maintainer(Timeline time, Fabric fabric, SimCluster cluster, SimStore store, List<Promises> channels) {
        this.time = time;
        this.fabric = fabric;
        this.cluster = cluster;
        this.store = store;
        this.channels = channels;
    }

    void act() {
        Link link = time.pick(List.copyOf(fabric.links.values()));
        if (time.oneIn(3)) {
            undrainAll();
        } else {
            ask(new Drain((time.oneIn(2) ? new Elements(List.of(link.from()), List.of())
                    : new Elements(List.of(), List.of(link))).keys(), time.oneIn(4)));
        }
    }

    void undrainAll() {
        ask(new Undrain(List.copyOf(store.map(DrainRecord.MAP).keySet())));
    }

    private void ask(EngineCall<?> call) {
        if (!cluster.running().isEmpty()) {
            // To drain the only way round a link is to ask for less protection.
            channels.forEach(promises -> promises.mayLoseProtection = true);
            time.pick(cluster.running()).ask(call);
        }
    }
}
