package org.espalier.app.engine;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.app.engine.dataplane.Dataplane;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Settings;
import org.espalier.routing.layout.Layout;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;

/** Turns whatever happens in the network, in the cluster or by the clock into channels marked dirty. On the loop. */
final class Triggers {
    private final Loop loop;
    private final Settings settings;
    private final NetworkView view;
    private final ChannelTable table;
    private final Planning planning;
    private final Reconciler reconciler;
    private final Dataplane dataplane;
    private final Sweeper sweeper;
    private final Pairs pairs;
    private long seconds;

    Triggers(Loop loop, Settings settings, NetworkView view, ChannelTable table, Planning planning,
             Reconciler reconciler, Dataplane dataplane, Sweeper sweeper, Pairs pairs) {
        this.loop = loop;
        this.settings = settings;
        this.view = view;
        this.table = table;
        this.planning = planning;
        this.reconciler = reconciler;
        this.dataplane = dataplane;
        this.sweeper = sweeper;
        this.pairs = pairs;
    }

    /** Lets go of the channels that have passed to other nodes, and takes over those that have come to this one. */
    void followOwnership() {
        if (table.followShards(reconciler::release)) {
            return;
        }
        loop.watch(table.load(gained -> dataplane.inheritGroups(switchesOf(gained))).thenAccept(gained -> {
            Set<Link> links = new HashSet<>();
            Set<String> ingresses = new HashSet<>();
            for (OwnedChannel owned : gained) {
                Layout layout = owned.footprint.layout();
                if (owned.wanted() == null) {
                    owned.footprint.inheritance().orElseThrow().switches.forEach(view::await);
                } else {
                    Stream.of(layout.linksReliedOn(), owned.footprint.formerLinks(),
                            owned.wanted().plan().tree().links()).forEach(links::addAll);
                    layout.senders().forEach(sender -> ingresses.add(sender.port().switchId()));
                }
            }
            if (!gained.isEmpty()) {
                view.presume(links, ingresses);
                gained.forEach(reconciler::takeOver);
                pairs.doubtAll();
                sweeper.sweepSoon();
            }
        }));
    }

    /** Has channels planned again, although the network is the same. */
    void review(Predicate<Channel> concerned) {
        where(concerned).forEach(owned -> {
            owned.doubtPlan();
            reconciler.markForReview(owned);
        });
    }

    void networkChanged(Network before, Network after) {
        before.links().stream().filter(link -> !after.has(link))
                .forEach(link -> reconciler.relyingOn(link).forEach(reconciler::markDirty));
        reconciler.unfinished().forEach(reconciler::markForReview);
        pairs.doubtAll();
        if (!after.retaining(after::isOpen).isPartOf(before.retaining(before::isOpen))
                || !after.secondTables().equals(before.secondTables())
                || !after.switches().equals(before.switches()) || !after.drained().equals(before.drained())
                || after.switches().stream().anyMatch(id -> before.isOutOfTouch(id) && !after.isOutOfTouch(id))) {
            table.all().forEach(owned -> {
                owned.doubtPlan();
                reconciler.markForReview(owned);
            });
        }
    }

    /** Nothing that earlier owners left in switches that are gone for good needs to be waited for. */
    void switchRemoved() {
        for (OwnedChannel owned : table.all()) {
            if (owned.wanted() == null && owned.footprint.inheritance()
                    .filter(inheritance -> inheritance.switches.stream().allMatch(view::isRemoved)).isPresent()) {
                owned.footprint.forgetInheritance();
                reconciler.markForReview(owned);
            }
        }
    }

    void everySecond() {
        if (++seconds % settings.reshapeSeconds() == 0) {
            loop.inTurns(where(channel -> channel.options().reshapes()).iterator(), this::reshape, () -> { });
            pairs.doubtAll();
        }
        pairs.everySecond();
    }

    private void reshape(OwnedChannel owned) {
        Channel before = owned.wanted();
        if (before != null && !owned.isReleased() && !owned.isReshaped() && !planning.leansOnDoubt(owned)) {
            planning.revise(owned, (channel, planner) -> channel.with(planner.reshape(channel.plan())));
            if (owned.wanted() == before) {
                owned.markReshaped();
            } else {
                reconciler.markForReview(owned);
            }
        }
    }

    private List<OwnedChannel> where(Predicate<Channel> concerned) {
        return table.all().stream().filter(owned -> owned.wanted() != null && concerned.test(owned.wanted()))
                .collect(Collectors.toList());
    }

    private static Set<String> switchesOf(List<OwnedChannel> channels) {
        return channels.stream().flatMap(owned -> owned.footprint.inheritance().orElseThrow().switches.stream())
                .collect(Collectors.toSet());
    }
}
