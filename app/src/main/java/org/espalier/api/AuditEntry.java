package org.espalier.api;

import java.time.Instant;
import java.util.Optional;

/** One change that was asked for. */
public final class AuditEntry {
    /** The way by which a request came: {@code ROUTE} is by one of ONOS's multicast routes. */
    public enum Via { SHELL, REST, PAGE, JAVA, ROUTE }

    /** What was refused has changed nothing. What is unconfirmed may have been carried out since. */
    public enum Outcome { DONE, REFUSED, UNCONFIRMED }

    private final String time;
    private final String node;
    private final String user;
    private final Via via;
    private final String change;
    private final Outcome outcome;
    private final String reason;

    /** {@code time} is in ISO 8601. {@code user} and {@code reason} may be null. */
    public AuditEntry(String time, String node, String user, Via via, String change, Outcome outcome, String reason) {
        this.time = time;
        this.node = node;
        this.user = user;
        this.via = via;
        this.change = change;
        this.outcome = outcome;
        this.reason = reason;
    }

    /** When it was asked for. */
    public Instant time() {
        return Instant.parse(time);
    }

    /** The cluster node that was asked. */
    public String node() {
        return node;
    }

    /** Empty if nobody was logged in, as when another application asks. */
    public Optional<String> user() {
        return Optional.ofNullable(user);
    }

    public Via via() {
        return via;
    }

    /** What was asked, much as a command would say it: {@code join 10.0.0.1 232.1.1.1 C/1}. */
    public String change() {
        return change;
    }

    public Outcome outcome() {
        return outcome;
    }

    /** Why it was not done. */
    public Optional<String> reason() {
        return Optional.ofNullable(reason);
    }
}
