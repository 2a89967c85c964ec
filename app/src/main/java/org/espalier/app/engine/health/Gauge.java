package org.espalier.app.engine.health;

import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.LongStream;
import org.espalier.app.engine.dataplane.Counter;

/** The rate at which some flows of one switch take packets, from one poll of their counters to the next. */
final class Gauge {
    /** A switch may bring its counters up to date only twice a second, so a shorter time proves nothing. */
    private static final long SHORTEST_MILLIS = 1000;

    final String switchId;
    private long[] flows = {};
    private Counter last = Counter.ZERO;
    private float packetsPerSecond;
    private float bitsPerSecond;
    private int windowMillis;
    private boolean isBetweenPolls;
    private long stillMillis;

    Gauge(String switchId) {
        this.switchId = switchId;
    }

    /** The rate stays until the next poll. New flows count from nothing; of a mix with old ones nothing is known. */
    void watch(long[] ids) {
        if (!Arrays.equals(ids, flows)) {
            last = LongStream.of(ids).anyMatch(id -> Longs.contains(flows, id)) ? null : Counter.ZERO;
            flows = ids;
        }
    }

    /** Tells whether the counters gave a new rate. */
    boolean read(Map<Long, Counter> counters) {
        Counter now = Counter.ZERO;
        for (long id : flows) {
            now = now.plus(counters.getOrDefault(id, Counter.ZERO));
        }
        if (now.ageMillis == 0) {
            return false;
        }
        // Counters go back when a switch has restarted, and been given its flows again.
        if (last == null || now.ageMillis < last.ageMillis || now.packets < last.packets) {
            last = now;
        }
        long millis = now.ageMillis - last.ageMillis;
        if (millis < SHORTEST_MILLIS) {
            return false;
        }
        // Just after a move, the counters' delay would show as a dip. The last poll's rate is a better guess, once.
        if (last != Counter.ZERO || !isBetweenPolls || millis >= windowMillis || packetsPerSecond == 0) {
            packetsPerSecond = 1e3f * (now.packets - last.packets) / millis;
            bitsPerSecond = 8e3f * Math.max(0, now.bytes - last.bytes) / millis;
            windowMillis = Ints.saturatedCast(millis);
        }
        stillMillis = now.packets == last.packets ? stillMillis + millis : 0;
        isBetweenPolls = last != Counter.ZERO;
        last = now;
        return true;
    }

    double packetsPerSecond() {
        return packetsPerSecond;
    }

    double bitsPerSecond() {
        return bitsPerSecond;
    }

    /** The time that the rate was taken over; 0 if there is no rate yet. */
    int windowMillis() {
        return windowMillis;
    }

    /** Whether the rate was taken from one poll to the next, rather than since the flows were added. */
    boolean isBetweenPolls() {
        return isBetweenPolls;
    }

    /** For how long the switch is known to have counted nothing. */
    long stillMillis() {
        return stillMillis;
    }
}
