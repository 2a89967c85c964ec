package org.espalier.routing.congestion;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.espalier.routing.net.Link;

/**
 * The last two loads measured on each link, in Mb/s. A link is congested only if both are high, and has capacity to
 * spare only if both are low, so a burst moves nothing and a lull brings nothing back.
 */
public final class LoadHistory {
    /** The first poll after a move still holds traffic from before it. */
    private static final int POLLS_TO_SETTLE = 2;

    private final Map<Link, Samples> samples = new HashMap<>();

    public void record(Link link, double load) {
        Samples known = samples.computeIfAbsent(link, key -> new Samples());
        known.previous = known.latest;
        known.latest = load;
        known.pollsToSettle = Math.max(0, known.pollsToSettle - 1);
    }

    /** How far a link has stayed above a share of its capacity; nothing while a move has yet to show. */
    public double excess(Link link, double share) {
        Samples known = samples.getOrDefault(link, new Samples());
        double threshold = share * link.bandwidth();
        return known.pollsToSettle == 0 && Math.min(known.previous, known.latest) > threshold
                ? known.latest - threshold : 0;
    }

    /** Trunk reservation: whether a link would stay within a share of its capacity with this much more. */
    public boolean canTake(Link link, double more, double share) {
        Samples known = samples.get(link);
        return Double.isInfinite(link.bandwidth())
                || known != null && Math.max(known.previous, known.latest) + more <= share * link.bandwidth();
    }

    /** Counts traffic that has been moved onto a link, until polls show it. */
    public void expect(Link link, double more) {
        samples.computeIfPresent(link, (key, known) -> {
            known.latest = Math.max(known.previous, known.latest) + more;
            return known;
        });
    }

    /** Notes that traffic has been moved off a link. */
    public void relieved(Link link) {
        samples.get(link).pollsToSettle = POLLS_TO_SETTLE;
    }

    public void retain(Predicate<Link> exists) {
        samples.keySet().removeIf(exists.negate());
    }

    private static final class Samples {
        double previous;
        double latest;
        int pollsToSettle;
    }
}
