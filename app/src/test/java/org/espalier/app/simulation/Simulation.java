package org.espalier.app.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelInfo;
import org.espalier.app.engine.store.RecordMap;
import org.espalier.app.model.Ports;
import org.espalier.app.model.record.BookingRecord;
import org.espalier.app.model.record.ChannelRecord;

/** One run: requests and faults for a while, then calm until every promise is kept, then removal of everything. */
final class Simulation {
    private static final long PATIENCE_SECONDS = 200;

    /** A way to break what the engine relies on, to show that the simulation notices. */
    enum Sabotage { NONE, STAGING, FENCING, GROUP_COUNTING }

    private final Timeline time;
    private final Invariants invariants;
    private final Fabric fabric;
    private final SimStore store;
    private final SimCluster cluster;
    private final List<Operator> operators = new ArrayList<>();

    /** {@code story} is told of everything that happens, or is null. */
    Simulation(long seed, Sabotage sabotage, Consumer<String> story) {
        time = new Timeline(seed, story);
        invariants = new Invariants(time);
        fabric = new Fabric(time, invariants::check);
        store = new SimStore(time);
        cluster = new SimCluster(time, store, fabric, invariants);
        cluster.settings.update(Map.of("bypassTags", time.oneIn(8) ? "3000-3004" : "3000-3999", "reshapeSeconds", 7));
        cluster.onos().answersEarly = sabotage == Sabotage.STAGING;
        store.hasNoFencing = sabotage == Sabotage.FENCING;
        cluster.onos().miscountsGroups = sabotage == Sabotage.GROUP_COUNTING;
        time.tell("links %s", fabric.links.values());
    }

    /** Throws an {@link AssertionError} at the first broken invariant. */
    void run() {
        boolean pairs = time.oneIn(4);
        for (int number = time.between(pairs ? 2 : 1, 3); number > 0; number--) {
            Operator operator = new Operator(number, pairs && operators.size() < 2, time, fabric, cluster, invariants);
            operators.add(operator);
            if (time.oneIn(5)) {
                store.write(ChannelRecord.MAP, operator.promises.id.toString(), RecordMap.ABSENT,
                        operator.wornRecord());
            }
        }
        List<Promises> promised = operators.stream().map(each -> each.promises).collect(Collectors.toList());
        invariants.watch(fabric, promised);
        Maintainer maintainer = new Maintainer(time, fabric, cluster, store, promised);
        boolean drains = time.oneIn(4);
        Optional<Pairer> pairer =
                pairs ? Optional.of(new Pairer(time, cluster, promised.get(0), promised.get(1))) : Optional.empty();
        for (int node = time.between(1, 3); node > 0; node--) {
            cluster.start("node" + node);
        }
        Faults faults = new Faults(time, fabric, cluster, store, invariants::physicalChange);
        if (store.hasNoFencing) {
            faults.keepToPauses();
        }
        time.runFor(time.between(4000, 16_000));
        stir(faults, drains ? Optional.of(maintainer) : Optional.empty(), pairer);
        await(() -> Optional.of("a fault or request goes on")
                .filter(any -> !faults.areOver() || !operators.stream().allMatch(Operator::isIdle)));
        await(() -> operators.stream().map(each -> unfulfilled(each.promises)).flatMap(Optional::stream).findFirst()
                .or(this::wrongBooking)
                .or(() -> pairer.flatMap(each -> each.complaint(id -> describe(id).flatMap(channel -> channel)))));
        await(() -> {
            operators.stream().filter(each -> each.isIdle() && each.promises.mayExist).forEach(Operator::remove);
            maintainer.undrainAll();
            return leftOver();
        });
    }

    private void stir(Faults faults, Optional<Maintainer> maintainer, Optional<Pairer> pairer) {
        for (int step = 0; step < 36; step++) {
            if (step >= 8 && time.oneIn(3)) {
                faults.strike();
            } else if (maintainer.isPresent() && time.oneIn(5)) {
                maintainer.get().act();
            } else if (pairer.isPresent() && time.oneIn(6)) {
                pairer.get().act();
            } else {
                time.pick(operators).act();
            }
            time.runFor(time.between(0, time.pick(List.of(5, 30, 600, 4000))));
        }
    }

    private Optional<String> unfulfilled(Promises promises) {
        return describe(promises.id).map(channel -> invariants.unfulfilled(promises, channel))
                .orElse(Optional.of("it has no owner")).map(why -> promises.id + ": " + why);
    }

    /** Empty if no owner answers. */
    private Optional<Optional<ChannelInfo>> describe(ChannelId id) {
        List<Optional<ChannelInfo>> answer = new ArrayList<>();
        cluster.ownerOf(id).ifPresent(node -> node.execute(() -> {
            if (node.engine.owns(id.group())) {
                answer.add(node.engine.describe(id));
            }
        }));
        time.runFor(0);
        return answer.stream().findFirst();
    }

    private Optional<String> wrongBooking() {
        Map<String, Set<String>> needed = new TreeMap<>();
        operators.stream().map(each -> each.promises).filter(promises -> promises.booksBandwidth)
                .forEach(promises -> describe(promises.id).flatMap(channel -> channel).stream()
                        .flatMap(channel -> channel.links().stream()).forEach(link -> needed.computeIfAbsent(
                                Ports.of(link.src()).toString(), key -> new TreeSet<>()).add(promises.id.toString())));
        Map<String, Set<String>> booked = new TreeMap<>();
        store.map(BookingRecord.MAP).forEach((key, stored) ->
                booked.put(key, BookingRecord.parse(key, stored.text).channels()));
        return Optional.of("the trees need " + needed + ", and booked is " + booked)
                .filter(any -> !needed.equals(booked) || booked.values().stream().anyMatch(each -> each.size() > 1));
    }

    private Optional<String> leftOver() {
        return Stream.concat(store.maps.values().stream().map(Map::keySet), cluster.onos().devices.values().stream()
                .flatMap(device -> Stream.of(device.real.flows.values(), device.real.groups.values())))
                .filter(entries -> !entries.isEmpty()).findFirst().map(entries -> "left over: " + entries);
    }

    private void await(Supplier<Optional<String>> complaint) {
        Optional<String> last = complaint.get();
        for (int second = 0; second < PATIENCE_SECONDS && last.isPresent(); second++) {
            time.runFor(1000);
            last = complaint.get();
        }
        last.ifPresent(why -> time.fail("never converged: %s", why));
        time.runFor(0);
    }
}
