package org.espalier.app.engine.topology;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.routing.net.Link;

/**
 * Shows that a link drops every probe, and that nothing else does. Each step sends a probe over the suspect and over
 * two <i>witnesses</i>: another link out of its first switch, and another into its second. Whatever stops or drops
 * probes on their way from or to the controller does so to a witness's too, and one missing witness ends the trial. So
 * time alone proves nothing: only probes that arrive do. Times are in milliseconds.
 */
public final class LinkTrial {
    public static final long STEP_MILLIS = 20;
    /** A witness's probe that takes longer counts as missing. */
    public static final long PROMPT_MILLIS = 400;
    /** How long a probe may be queued on the link. */
    private static final long QUEUED_MILLIS = 300;
    private static final int LEAST_STEPS = 16;
    /** A congested link drops runs of probes. The longer those have been, the longer it takes to tell it from dead. */
    private static final int STEPS_PER_LOSS = 4;
    private static final int MOST_STEPS = 200;

    private final Link suspect;
    private final List<Link> witnesses;
    private final long stepsNeeded;
    private final Deque<Step> open = new ArrayDeque<>();
    private int witnessed;
    private long firstWitnessedAt;
    private Step lastWitnessed;

    /** The two witnesses may be one link, parallel to the suspect. */
    public LinkTrial(Link suspect, Link out, Link in, long recentLosses) {
        this.suspect = suspect;
        witnesses = Stream.of(out, in).distinct().collect(Collectors.toList());
        stepsNeeded = Math.min(MOST_STEPS, LEAST_STEPS + STEPS_PER_LOSS * recentLosses);
    }

    /** The links to send a probe with this number over, in order. */
    public List<Link> step(long number, long now) {
        open.add(new Step(number, now, new HashSet<>(witnesses)));
        return Stream.concat(Stream.of(suspect), witnesses.stream()).collect(Collectors.toList());
    }

    /** A probe has crossed a link other than the suspect. */
    public void crossed(Link link, long number, long now) {
        open.stream().filter(step -> step.number == number).forEach(step -> step.awaited.remove(link));
        while (!open.isEmpty() && open.peek().awaited.isEmpty()) {
            lastWitnessed = open.remove();
            if (witnessed++ == 0) {
                firstWitnessedAt = now;
            }
        }
    }

    public boolean lacksAWitness(long now) {
        return !open.isEmpty() && now - open.peek().sentAt > PROMPT_MILLIS;
    }

    /** Enough probes have left, and one that was sent long after the first had left has overtaken them all. */
    public boolean isProven() {
        return witnessed >= stepsNeeded && lastWitnessed.sentAt
                >= firstWitnessedAt + QUEUED_MILLIS + TimeUnit.NANOSECONDS.toMillis(suspect.delay());
    }

    /** How many probes the suspect has dropped, if the one with this number is the first to cross it. */
    public int lostBefore(long number) {
        return witnessed > 0 && number > lastWitnessed.number ? witnessed : 0;
    }

    private static final class Step {
        final long number;
        final long sentAt;
        final Set<Link> awaited;

        Step(long number, long sentAt, Set<Link> awaited) {
            this.number = number;
            this.sentAt = sentAt;
            this.awaited = awaited;
        }
    }
}
