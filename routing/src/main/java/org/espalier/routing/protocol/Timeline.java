package org.espalier.routing.protocol;

import java.util.PriorityQueue;

/** Events in simulated time. Those due at the same moment happen in the order in which they were scheduled. */
public final class Timeline<E> {
    private final PriorityQueue<Due<E>> pending = new PriorityQueue<>();
    private long now;
    private long scheduled;

    public long now() {
        return now;
    }

    public void schedule(long delay, E event) {
        pending.add(new Due<>(now + delay, scheduled++, event));
    }

    public boolean isEmpty() {
        return pending.isEmpty();
    }

    /** Moves the clock to the next event, and returns it. */
    public E next() {
        Due<E> due = pending.remove();
        now = due.time;
        return due.event;
    }

    private static final class Due<E> implements Comparable<Due<E>> {
        final long time;
        final long order;
        final E event;

        Due(long time, long order, E event) {
            this.time = time;
            this.order = order;
            this.event = event;
        }

        @Override
        public int compareTo(Due<E> other) {
            return time != other.time ? Long.compare(time, other.time) : Long.compare(order, other.order);
        }
    }
}
