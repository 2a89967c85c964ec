package org.espalier.app.hosts.igmp;

import java.util.List;

/** The intervals of section 8. Immutable. */
public final class Timers {
    /** An IGMPv1 host takes this long to answer, whatever the query says. */
    static final long IGMPV1_RESPONSE = 10_000;

    private static final long LEAST_RESPONSE = 100;
    /** A query can announce hours for each of these, and would then keep streams on and us silent for days. */
    private static final long LONGEST_FOREIGN_QUERY = 300_000;
    private static final long LONGEST_FOREIGN_RESPONSE = 25_000;

    final int robustness;
    final long query;
    final long response;
    final long lastMember;

    /** The time to respond is cut to less than the time between queries, as 8.3 requires. */
    public Timers(int robustness, long query, long response, long lastMember) {
        this.robustness = robustness;
        this.query = query;
        this.response = Math.min(response, query - LEAST_RESPONSE);
        this.lastMember = lastMember;
    }

    /** With the settings that the elected querier has announced in a general query (4.1.6, 4.1.7). */
    Timers adopting(Query heard) {
        return new Timers(heard.robustness > 0 ? heard.robustness : robustness,
                heard.interval > 0 ? Math.min(heard.interval, Math.max(query, LONGEST_FOREIGN_QUERY)) : query,
                responseTo(heard), lastMember);
    }

    /** How long to wait for the answers to another router's query. */
    static long responseTo(Query heard) {
        return Math.min(heard.maxResponse, LONGEST_FOREIGN_RESPONSE);
    }

    public long membership() {
        return robustness * query + 2 * response;
    }

    /** The same for a host that may speak IGMPv1. */
    long patientMembership() {
        return membership() + Math.max(0, IGMPV1_RESPONSE - response);
    }

    long otherQuerierPresent() {
        return robustness * query + response / 2;
    }

    long lastMemberTime() {
        return robustness * lastMember;
    }

    private List<Number> values() {
        return List.of(robustness, query, response, lastMember);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Timers && values().equals(((Timers) other).values());
    }

    @Override
    public int hashCode() {
        return values().hashCode();
    }
}
