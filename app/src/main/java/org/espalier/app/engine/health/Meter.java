package org.espalier.app.engine.health;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.RateInfo;
import org.espalier.app.engine.dataplane.Counter;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.layout.Installation;
import org.espalier.routing.layout.Layout;
import org.espalier.routing.layout.Sender;
import org.espalier.routing.net.Link;

/** What the counters say of one channel: how fast its source sends, and whether the branches keep up. */
public final class Meter {
    /** Just under one of ONOS's polls. */
    private static final long SILENT_MILLIS = 4000;
    private static final long FRESH_MILLIS = 20_000;
    private static final int POLLS_REMEMBERED = 24;
    /** The switches' counters run late by up to a tenth of a poll. */
    private static final double TOLERANCE = 0.1;
    private static final int POLLS_OVER_BOOKING = 2;
    /** Switches are polled at different moments, so a bursty stream can seem one poll's packets short, but no more. */
    private static final double POLLS_BEHIND = 1.5;
    /** In a thinner stream, chance alone would make a branch fall behind. */
    private static final double LEAST_PACKETS_PER_SECOND = 20;
    private static final float[] NO_HISTORY = {};

    private List<Flow> flows = List.of();
    private List<Gauge> sources = List.of();
    /** Of a primary and its standby, the one whose packets are dropped. */
    private List<Gauge> muted = List.of();
    private Map<String, Branch> branches = Map.of();
    private long readAt;
    private float earlierPacketsPerSecond;
    private int pollsOverBooking;
    private float[] history = NO_HISTORY;

    /**
     * Watches the flows that the channel has now, and tells whether they are new.
     *
     * @param ids gives the id by which a flow's counter is found
     */
    public boolean watch(Installation installed, ToLongFunction<Flow> ids) {
        boolean isNew = installed.flows() != flows;
        flows = installed.flows();
        Layout layout = installed.layout();
        if (isNew) {
            sources = gauges(sources, layout.senders().stream().filter(sender -> !sender.isMuted()), ids);
            muted = gauges(muted, layout.senders().stream().filter(Sender::isMuted), ids);
        }
        // Only in a plain tree is every switch meant to get every packet.
        if (packetsPerSecond() < LEAST_PACKETS_PER_SECOND || layout.liveLegs().size() != 1
                || layout.senders().stream().anyMatch(sender -> sender.address().isPresent())) {
            branches = Map.of();
        } else if (isNew || branches.isEmpty()) {
            branches = layout.liveLegs().get(0).tree().links().stream().collect(Collectors.toUnmodifiableMap(Link::to,
                    link -> branch(link, idsAt(link.to(), flow -> !flow.match().isIngress(), ids))));
        }
        return isNew;
    }

    /** Adds the switches whose counters it needs. */
    public void addSwitchesTo(Set<String> switches) {
        sources.forEach(gauge -> switches.add(gauge.switchId));
        muted.forEach(gauge -> switches.add(gauge.switchId));
        switches.addAll(branches.keySet());
    }

    /** Tells whether the counters gave a new rate. {@code bookedMbps} is 0 if the channel books nothing. */
    public boolean read(Map<Long, Counter> counters, double bookedMbps, long now) {
        branches.values().forEach(branch -> branch.isPolled |= branch.gauge.read(counters));
        muted.forEach(gauge -> gauge.read(counters));
        float before = (float) packetsPerSecond();
        boolean isPolled = false;
        for (Gauge gauge : sources) {
            isPolled |= gauge.read(counters);
        }
        if (isPolled) {
            readAt = now;
            // A branch's last poll lies within the source's last three.
            double least = Math.min(packetsPerSecond(), Math.min(before, earlierPacketsPerSecond));
            branches.values().forEach(branch -> branch.compareWith(least));
            earlierPacketsPerSecond = before;
            pollsOverBooking = bookedMbps > 0 && bitsPerSecond() > bookedMbps * 1e6 * (1 + TOLERANCE)
                    ? pollsOverBooking + 1 : 0;
            remember((float) bitsPerSecond());
        }
        return isPolled;
    }

    /** Whether it has a rate, and polls have not stopped since. */
    boolean isFresh(long now) {
        long window = 0;
        for (Gauge gauge : sources) {
            window = Math.max(window, gauge.windowMillis());
        }
        return window > 0 && now - readAt <= Math.max(FRESH_MILLIS, 2 * window);
    }

    RateInfo rate() {
        List<Long> recent = new ArrayList<>(history.length);
        for (float bits : history) {
            recent.add(whole(bits));
        }
        return new RateInfo(Math.rint(packetsPerSecond() * 100) / 100, whole((float) bitsPerSecond()), recent);
    }

    public double packetsPerSecond() {
        return sum(Gauge::packetsPerSecond);
    }

    double bitsPerSecond() {
        return sum(Gauge::bitsPerSecond);
    }

    /** As of the last poll, however long ago that was. */
    boolean isSilent() {
        return isSilent(sources);
    }

    boolean isMutedSilent() {
        return isSilent(muted);
    }

    boolean isOverBooking() {
        return pollsOverBooking >= POLLS_OVER_BOOKING;
    }

    /** The links beyond which the count falls behind, while before them it does not. */
    List<Link> lossyLinks() {
        return branches.isEmpty() ? List.of() : branches.values().stream()
                .filter(branch -> branch.pollsBehind >= POLLS_BEHIND).map(branch -> branch.link)
                .filter(link -> !branches.containsKey(link.from())
                        || branches.get(link.from()).pollsBehind < POLLS_BEHIND / 3)
                .collect(Collectors.toList());
    }

    private static long whole(float bits) {
        return Math.round((double) bits);
    }

    private static boolean isSilent(List<Gauge> gauges) {
        return !gauges.isEmpty() && gauges.stream().allMatch(gauge -> gauge.stillMillis() >= SILENT_MILLIS);
    }

    /** One for each switch at which these senders enter. An earlier one goes on, with what it knows. */
    private List<Gauge> gauges(List<Gauge> earlier, Stream<Sender> senders, ToLongFunction<Flow> ids) {
        Set<Match> ingresses = senders.flatMap(sender -> sender.matches().stream()).collect(Collectors.toSet());
        return ingresses.stream().map(Match::switchId).distinct().sorted().map(at -> {
            Gauge gauge = earlier.stream().filter(old -> old.switchId.equals(at)).findAny()
                    .orElseGet(() -> new Gauge(at));
            gauge.watch(idsAt(at, flow -> ingresses.contains(flow.match()), ids));
            return gauge;
        }).collect(Collectors.toUnmodifiableList());
    }

    private Branch branch(Link link, long[] ids) {
        Branch old = branches.get(link.to());
        Branch branch = old != null && old.link.equals(link) ? old : new Branch(link);
        branch.gauge.watch(ids);
        return branch;
    }

    private long[] idsAt(String switchId, Predicate<Flow> which, ToLongFunction<Flow> ids) {
        return flows.stream().filter(flow -> flow.switchId().equals(switchId)).filter(which).mapToLong(ids).sorted()
                .toArray();
    }

    private double sum(ToDoubleFunction<Gauge> figure) {
        double sum = 0;
        for (Gauge gauge : sources) {
            sum += figure.applyAsDouble(gauge);
        }
        return sum;
    }

    private void remember(float bits) {
        if (bits > 0 || history.length > 0) {
            history = Arrays.copyOfRange(history, history.length == POLLS_REMEMBERED ? 1 : 0, history.length + 1);
            history[history.length - 1] = bits;
        }
    }

    /** A link of the tree, with the count of the switch that it leads to. */
    private static final class Branch {
        final Link link;
        final Gauge gauge;
        boolean isPolled;
        /** The packets that it has missed since it last kept up, in units of what one poll counts. */
        double pollsBehind;

        Branch(Link link) {
            this.link = link;
            gauge = new Gauge(link.to());
        }

        void compareWith(double sent) {
            if (isPolled && gauge.isBetweenPolls()) {
                double rate = gauge.packetsPerSecond();
                pollsBehind = rate < sent * (1 - TOLERANCE / 2) ? pollsBehind + 1 - rate / sent : 0;
            }
            isPolled = false;
        }
    }
}
