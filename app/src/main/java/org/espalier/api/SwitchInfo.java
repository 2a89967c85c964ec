package org.espalier.api;

import java.util.Optional;
import org.onosproject.net.DeviceId;

/** A switch, whether trees can use it, and what Espalier has in it. */
public final class SwitchInfo {
    /** Only a usable switch gets new branches. */
    public enum State {
        USABLE,
        /** Its control connection is lost or stalled, but it is not known to have failed: it forwards as last told. */
        OUT_OF_TOUCH,
        /** It is known to have failed. */
        DOWN,
        /** It cannot take Espalier's entries, for example because of its OpenFlow version. */
        UNUSABLE
    }

    private final DeviceId id;
    private final String name;
    private final State state;
    private final String reason;
    private final int flows;
    private final int groups;
    private final int tables;
    private final int allFlows;
    private final Integer flowLimit;
    private final boolean full;

    /** {@code reason} is null for a usable switch. */
    public SwitchInfo(DeviceId id, String name, State state, String reason, int flows, int groups) {
        this(id, name, state, reason, flows, groups, 1, flows, null, false);
    }

    /** {@code flowLimit} is null if none is known. */
    public SwitchInfo(DeviceId id, String name, State state, String reason, int flows, int groups, int tables,
                      int allFlows, Integer flowLimit, boolean full) {
        this.id = id;
        this.name = name;
        this.state = state;
        this.reason = reason;
        this.flows = flows;
        this.groups = groups;
        this.tables = tables;
        this.allFlows = allFlows;
        this.flowLimit = flowLimit;
        this.full = full;
    }

    public DeviceId id() {
        return id;
    }

    public String name() {
        return name;
    }

    public State state() {
        return state;
    }

    /** Why it is not usable, or what else keeps trees off it. */
    public Optional<String> reason() {
        return Optional.ofNullable(reason);
    }

    /** How many of Espalier's flows ONOS holds for it. */
    public int flows() {
        return flows;
    }

    /** How many of Espalier's groups ONOS holds for it. */
    public int groups() {
        return groups;
    }

    /** How many of its flow tables trees use: 1 or 2. */
    public int tables() {
        return tables;
    }

    /** How many flows ONOS holds for it, of every application. That is what counts against the limit. */
    public int allFlows() {
        return allFlows;
    }

    /** How many flows it takes: as configured, or as the answering node has measured after a refusal. */
    public Optional<Integer> flowLimit() {
        return Optional.ofNullable(flowLimit);
    }

    /** Whether it is so near its limit that it gets no further channels. */
    public boolean full() {
        return full;
    }
}
