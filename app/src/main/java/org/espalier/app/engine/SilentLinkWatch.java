package org.espalier.app.engine;

import com.google.common.collect.Ordering;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.app.engine.dataplane.Switches;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.topology.LinkTrial;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.app.engine.topology.ProbeHistory;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;

/**
 * Finds the link that drops everything with its carrier up, by sending probes over the links: often over those that
 * this node's channels rely on, and now and then over the rest. A missing probe proves nothing, as probes also stop
 * when a switch or the controller is slow. It only starts a {@link LinkTrial}.
 *
 * <p>The cost is bounded: 520 probes a second, and 150 more for each of at most four trials. During a burst of updates
 * it is less: every probe is late then, and trials for that would only prolong the burst.
 */
final class SilentLinkWatch {
    private static final long ROUND_MILLIS = 200;
    private static final int MOST_URGENT_IN_ROUND = 100;
    private static final int MOST_OTHERS_IN_ROUND = 4;
    private static final long OVERDUE_MILLIS = 80;
    private static final int MOST_TRIALS = 4;
    private static final int BURST_SHARE = 5;
    private static final long BURST_OVERDUE_MILLIS = 500;

    private final NetworkView view;
    private final Reconciler reconciler;
    private final Switches switches;
    private final Loop loop;
    private final Map<Link, ProbeHistory> histories = new HashMap<>();
    private final Map<Link, LinkTrial> trials = new LinkedHashMap<>();
    private long lastNumber;

    SilentLinkWatch(NetworkView view, Reconciler reconciler, Switches switches, Loop loop) {
        this.view = view;
        this.reconciler = reconciler;
        this.switches = switches;
        this.loop = loop;
    }

    void start() {
        switches.onProbe(view::wasEverLinked, this::crossed);
        loop.every(ROUND_MILLIS, this::sendRound);
    }

    /** With more links than a round has room for, they take turns. */
    private void sendRound() {
        Network network = view.physical();
        Set<Link> condemned = view.condemned();
        histories.keySet().removeIf(link -> !network.has(link) && !condemned.contains(link));
        Map<Boolean, List<Link>> byUrgency = Stream.concat(network.links().stream(), condemned.stream())
                .filter(link -> isInTouch(network, link.from()) && isInTouch(network, link.to()))
                .collect(Collectors.partitioningBy(link -> history(link).waited(loop.now()) > 0
                        || !network.has(link) || !network.isHeard(link) || reconciler.isReliedOn(link)));
        Ordering<Link> inTurn = Ordering.from(Comparator.comparingLong(link -> history(link).lastSent()));
        int most = reconciler.hasBacklog() ? MOST_URGENT_IN_ROUND / BURST_SHARE : MOST_URGENT_IN_ROUND;
        List<Link> probed = new ArrayList<>(inTurn.leastOf(byUrgency.get(true), most));
        probed.addAll(inTurn.leastOf(byUrgency.get(false), MOST_OTHERS_IN_ROUND));
        probed.forEach(link -> send(link, ++lastNumber));
        loop.after(OVERDUE_MILLIS, () -> probed.stream().filter(this::isSuspect)
                .sorted(Comparator.comparingLong(link -> -history(link).waited(loop.now()))).forEach(this::putOnTrial));
    }

    private static boolean isInTouch(Network network, String switchId) {
        return network.has(switchId) && !network.isOutOfTouch(switchId);
    }

    /** One that has never passed our probes may filter them, or have just come up: it must lack ONOS's too. */
    private boolean isSuspect(Link link) {
        Network network = view.physical();
        long overdue = reconciler.hasBacklog() ? BURST_OVERDUE_MILLIS : OVERDUE_MILLIS;
        return network.has(link) && history(link).waited(loop.now()) >= overdue
                && (history(link).wasEverCrossed() || !network.isHeard(link) && view.isSteady(link));
    }

    private void putOnTrial(Link link) {
        if (trials.size() < MOST_TRIALS && !trials.containsKey(link)) {
            Network network = view.physical();
            witness(network.linksFrom(link.from()), link).ifPresent(out -> witness(network.linksInto(link.to()), link)
                    .ifPresent(in -> {
                        trials.put(link, new LinkTrial(link, out, in, history(link).recentLosses(loop.now())));
                        step(link, trials.get(link));
                    }));
        }
    }

    private Optional<Link> witness(List<Link> candidates, Link suspect) {
        long now = loop.now();
        return candidates.stream().filter(link -> !link.equals(suspect) && view.physical().isHeard(link)
                && history(link).waited(now) < LinkTrial.PROMPT_MILLIS)
                .min(Comparator.comparingLong(link -> history(link).waited(now)));
    }

    private void step(Link link, LinkTrial trial) {
        if (trial.lacksAWitness(loop.now()) || !view.physical().has(link)) {
            trials.remove(link, trial);
        } else if (trials.get(link) == trial) {
            long number = ++lastNumber;
            trial.step(number, loop.now()).forEach(each -> send(each, number));
            loop.after(LinkTrial.STEP_MILLIS, () -> step(link, trial));
        }
    }

    private void send(Link link, long number) {
        history(link).sent(number, loop.now());
        switches.probe(link, number);
    }

    private void crossed(Link link, long number) {
        ProbeHistory history = histories.get(link);
        if (history == null) {
            return;
        }
        long now = loop.now();
        history.crossed(Optional.ofNullable(trials.remove(link)).map(over -> over.lostBefore(number)).orElse(0), now);
        view.acquit(link);
        trials.values().forEach(trial -> trial.crossed(link, number, now));
        List<Link> failed = trials.keySet().stream().filter(suspect -> trials.get(suspect).isProven())
                .collect(Collectors.toList());
        if (!failed.isEmpty()) {
            failed.forEach(trials::remove);
            view.condemn(failed);
        }
    }

    private ProbeHistory history(Link link) {
        return histories.computeIfAbsent(link, any -> new ProbeHistory());
    }
}
