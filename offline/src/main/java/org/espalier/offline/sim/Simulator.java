package org.espalier.offline.sim;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.random.RandomGenerator;
import org.espalier.routing.net.Link;
import org.espalier.routing.protocol.Message;
import org.espalier.routing.protocol.Timeline;

/** Packets and timers in simulated nanoseconds. Routers take no time, and the same seed gives the same run. */
public final class Simulator {
    public static final long MILLISECOND = 1_000_000;
    public static final long SECOND = 1000 * MILLISECOND;

    private final Timeline<Runnable> timeline = new Timeline<>();
    private final RandomGenerator random;
    private final ToLongFunction<Link> delay;
    private final double jitter;
    private final double loss;
    private final Set<Link> cut = new HashSet<>();
    private long packets;
    private long bytes;

    /** Links that take their own delay, and lose nothing. */
    public Simulator(RandomGenerator random) {
        this(random, Link::delay, 0, 0);
    }

    /**
     * Links that may reorder and lose packets.
     *
     * @param jitter a packet takes up to this many times its link's delay longer
     * @param loss   the chance that a link loses a packet
     */
    public Simulator(RandomGenerator random, ToLongFunction<Link> delay, double jitter, double loss) {
        this.random = random;
        this.delay = delay;
        this.jitter = jitter;
        this.loss = loss;
    }

    public RandomGenerator random() {
        return random;
    }

    public long now() {
        return timeline.now();
    }

    public void after(long wait, Runnable action) {
        timeline.schedule(wait, action);
    }

    /** Repeats for ever, so only {@link #runFor} will end. */
    public void every(long period, long firstWait, Runnable action) {
        after(firstWait, () -> {
            action.run();
            every(period, period, action);
        });
    }

    /** Sends one packet. Its size matters only to {@link #bytes()}. */
    public void transmit(Link link, int size, Runnable onArrival) {
        packets++;
        bytes += size;
        if (!cut.contains(link) && (loss == 0 || random.nextDouble() >= loss)) {
            after(Math.round(delay.applyAsLong(link) * (jitter == 0 ? 1 : 1 + jitter * random.nextDouble())),
                    onArrival);
        }
    }

    /** Sends messages to routers, and their answers in turn. */
    public <M extends Message> void deliver(List<M> messages, int size, Function<M, List<M>> routers) {
        for (M message : messages) {
            transmit(message.link(), size, () -> deliver(routers.apply(message), size, routers));
        }
    }

    /** The longest that a packet and its answer can take. */
    public long roundTrip(Link link) {
        return 2 * (long) Math.ceil(delay.applyAsLong(link) * (1 + jitter));
    }

    /** Silently, in both directions. */
    public void cut(Link link) {
        cut.addAll(List.of(link, link.reversed()));
    }

    public void mend(Link link) {
        cut.removeAll(List.of(link, link.reversed()));
    }

    /** Lets the next thing happen; false if nothing was left. */
    public boolean step() {
        if (timeline.isEmpty()) {
            return false;
        }
        timeline.next().run();
        return true;
    }

    /** Until nothing is left to happen. */
    public void run() {
        while (!timeline.isEmpty()) {
            step();
        }
    }

    public void runFor(long duration) {
        long end = now() + duration;
        after(duration, () -> { });
        while (now() < end) {
            step();
        }
    }

    /** A packet counts once for each link that it is sent on. */
    public long packets() {
        return packets;
    }

    public long bytes() {
        return bytes;
    }
}
