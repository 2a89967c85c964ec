package org.espalier.app.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.espalier.app.engine.dataplane.Counter;
import org.espalier.app.engine.dataplane.Switches;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.layout.Installation;
import org.espalier.routing.layout.Layout;
import org.espalier.routing.layout.Leg;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;

/**
 * Finds the switch that has hung with its carriers up. Where a stream crosses unheard links, it compares the counters
 * before them with those beyond: if the first rise while the others stand still, what lies between has failed.
 */
final class StreamWatch {
    private static final long LOOK_MILLIS = 2000;
    /** Between the first poll beyond and the last, the switch before has had two whole polls. */
    private static final int POLLS = 4;

    private final NetworkView view;
    private final Reconciler reconciler;
    private final Switches switches;
    private final Loop loop;
    private final Map<Link, Watch> watches = new HashMap<>();
    private boolean isReading;
    private int turn;

    StreamWatch(NetworkView view, Reconciler reconciler, Switches switches, Loop loop) {
        this.view = view;
        this.reconciler = reconciler;
        this.switches = switches;
        this.loop = loop;
    }

    void start() {
        loop.every(LOOK_MILLIS, this::look);
    }

    private void look() {
        Network network = view.network();
        watches.values().removeIf(watch -> !watch.stands());
        if (isReading || !network.hasDoubts()) {
            return;
        }
        network.links().stream().filter(link -> !network.isHeard(link) && view.isSteady(link.to()))
                .forEach(link -> watches.computeIfAbsent(link, this::watchNext));
        Set<String> watched = watches.values().stream().flatMap(watch -> watch.stretch.stream())
                .flatMap(link -> Stream.of(link.from(), link.to())).collect(Collectors.toSet());
        if (!watched.isEmpty()) {
            isReading = true;
            List<Watch> asked = List.copyOf(watches.values());
            loop.watch(switches.counters(watched).whenComplete((counters, error) -> isReading = false)
                    .thenAccept(counters -> asked.stream().filter(Watch::stands).forEach(each -> each.see(counters))));
        }
    }

    /** The channels take turns, until one is found whose source sends. Null if none crosses the link. */
    private Watch watchNext(Link link) {
        List<OwnedChannel> carried = reconciler.relyingOn(link).stream()
                .filter(owned -> owned.footprint.layout().carries(link) && !owned.footprint.mayHaveMoved()
                        && !owned.footprint.installed().flows().isEmpty()).collect(Collectors.toList());
        return carried.isEmpty() ? null : new Watch(carried.get(Math.floorMod(turn++, carried.size())), link);
    }

    private final class Watch {
        final OwnedChannel owned;
        final Installation installed;
        final Link last;
        final Leg leg;
        /** The unheard links that lead to the switch beyond, the nearest to it first. */
        final List<Link> stretch = new ArrayList<>();
        /** At each poll of the switch beyond: its count, and then the count of what was sent into each link. */
        final List<List<Counter>> polls = new ArrayList<>();
        /** By its place in a poll, each count as next polled after the first. Switches are not polled in step. */
        final NavigableMap<Integer, Counter> next = new TreeMap<>();

        Watch(OwnedChannel owned, Link last) {
            this.owned = owned;
            this.last = last;
            installed = owned.footprint.installed();
            leg = installed.layout().liveLegs().stream().filter(each -> each.tree().contains(last)).findFirst()
                    .orElseThrow();
            for (Link link = last; link != null && !view.network().isHeard(link);
                    link = leg.tree().uplink(link.from()).orElse(null)) {
                stretch.add(link);
            }
        }

        boolean stands() {
            Network network = view.network();
            return polls.size() < POLLS && owned.footprint.installed().flows().equals(installed.flows())
                    && !owned.footprint.mayHaveMoved() && view.isSteady(last.to())
                    && stretch.stream().allMatch(link -> network.has(link) && !network.isHeard(link));
        }

        void see(Map<Long, Counter> counters) {
            List<Counter> now = new ArrayList<>(List.of(sum(counters, flow -> flow.switchId().equals(last.to()))));
            stretch.forEach(link -> now.add(sum(counters, flow -> feeds(flow, link))));
            if (!polls.isEmpty() && now.get(0).packets != polls.get(0).get(0).packets) {
                polls.clear();
                next.clear();
            }
            if (polls.isEmpty() || now.get(0).ageMillis > polls.get(polls.size() - 1).get(0).ageMillis) {
                polls.add(now);
            }
            IntStream.range(1, now.size()).filter(i -> now.get(i).ageMillis != polls.get(0).get(i).ageMillis)
                    .forEach(i -> next.putIfAbsent(i, now.get(i)));
            if (polls.size() == POLLS && !next.isEmpty()) {
                judge();
            }
        }

        /** The nearest switch that has been polled at all is the witness, if it has been polled throughout. */
        void judge() {
            int witness = next.firstKey();
            Counter first = polls.get(0).get(witness);
            Counter second = next.get(witness);
            Counter third = polls.get(2).get(witness);
            if (first.ageMillis < second.ageMillis && second.ageMillis < third.ageMillis
                    && third.packets > second.packets) {
                Set<Link> failed = new HashSet<>(stretch.subList(0, witness));
                stretch.subList(0, witness - 1).forEach(link -> failed.addAll(view.physical().linksFrom(link.from())));
                // A switch that hangs passes nothing either way, but a single link may.
                if (witness > 1) {
                    List.copyOf(failed).forEach(link -> failed.add(link.reversed()));
                }
                failed.removeIf(view.physical()::isHeard);
                view.condemn(failed);
            }
        }

        /** Whether every packet that the flow takes is sent into the link. */
        boolean feeds(Flow flow, Link link) {
            Match match = flow.match();
            Layout layout = installed.layout();
            if (!flow.switchId().equals(link.from()) || !flow.outputs().contains(link.src().number())) {
                return false;
            }
            return leg.tree().uplink(link.from())
                    .map(uplink -> match.inPort() == uplink.dst().number() && !match.isOnBypass())
                    .orElseGet(() -> layout.trees().contains(leg) ? layout.trees().size() == 1 : layout.senders()
                            .stream().anyMatch(each -> each.feed().orElse(null) == leg
                                    && each.matches().contains(match)));
        }

        Counter sum(Map<Long, Counter> counters, Predicate<Flow> which) {
            return owned.footprint.flows().stream().filter(which)
                    .map(flow -> counters.getOrDefault(switches.idOf(owned.id(), flow), Counter.ZERO))
                    .reduce(Counter.ZERO, Counter::plus);
        }
    }
}
