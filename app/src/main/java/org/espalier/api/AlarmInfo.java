package org.espalier.api;

import com.fasterxml.jackson.annotation.JsonValue;
import com.google.common.collect.Ordering;
import com.google.common.hash.Hashing;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.espalier.routing.policy.Words;

/** One cause of trouble, however many channels it hits. It stands until the cause is gone. */
public final class AlarmInfo {
    public static final int MOST_EXAMPLES = 5;

    /** What is wrong, the gravest first. */
    public enum Kind {
        /** What leaves by one port comes back in by another. */
        LOOP,
        /** The switches do not take a channel's entries. */
        CHANNEL_FAILED,
        /** Receivers get no stream. */
        RECEIVER_UNSERVED,
        /** A channel has receivers, and its source sends nothing. */
        SOURCE_SILENT,
        /** A switch on a tree counts clearly fewer packets than the source sends. */
        BRANCH_LAGGING,
        /** One of ONOS's multicast routes cannot be made into a channel. */
        ROUTE_REFUSED,
        SWITCH_OUT_OF_TOUCH,
        SWITCH_UNUSABLE,
        /** Receivers get the stream, but not within the channel's limits. */
        RECEIVER_DEGRADED,
        SOURCE_OVER_BOOKING,
        PORT_OVER_LIMIT,
        STANDBY_IN_USE,
        /** A pair's routes share more than the network forces them to. */
        PAIR_NOT_APART,
        /** A link of a tree has lost its way round, or a standby could not take over. */
        PROTECTION_LOST,
        PIN_FAILED;

        /** Lets one node read what another has written. */
        @JsonValue
        private String word() {
            return Words.of(this);
        }
    }

    private final String id;
    private final Kind kind;
    private final String cause;
    private final String since;
    private final int channels;
    private final List<ChannelId> examples;

    /** {@code since} is a time in ISO 8601. */
    public AlarmInfo(String id, Kind kind, String cause, String since, int channels, List<ChannelId> examples) {
        this.id = id;
        this.kind = kind;
        this.cause = cause;
        this.since = since;
        this.channels = channels;
        this.examples = List.copyOf(examples);
    }

    /** One that began so many milliseconds after the Unix epoch, and hits these channels. */
    public static AlarmInfo of(Kind kind, String cause, long sinceMillis, Collection<ChannelId> hit) {
        return new AlarmInfo(idOf(kind, cause), kind, cause, Instant.ofEpochSecond(sinceMillis / 1000).toString(),
                hit.size(), Ordering.natural().leastOf(hit, MOST_EXAMPLES));
    }

    /** It starts with a letter, or ONOS's shell would take some for numbers. */
    public static String idOf(Kind kind, String cause) {
        return "a" + Hashing.murmur3_32().hashUnencodedChars(kind + cause);
    }

    /** The same on every node. Given to {@link SearchService#find}, it finds the channels. */
    public String id() {
        return id;
    }

    public Kind kind() {
        return kind;
    }

    /** One line, for people. */
    public String cause() {
        return cause;
    }

    /** When it was first noticed, to the second. A restart of the application notices it anew. */
    public Instant since() {
        return Instant.parse(since);
    }

    /** How many channels it hits. */
    public int channels() {
        return channels;
    }

    /** The first {@value #MOST_EXAMPLES} of them. */
    public List<ChannelId> examples() {
        return examples;
    }
}
