package org.espalier.api;

import java.util.List;

/** Who has joined what, and what was not granted. */
public final class Memberships {
    private final List<MemberInfo> members;
    private final List<HostPortInfo> ports;
    private final List<RefusedJoin> refusals;
    private final List<RouterPortInfo> routers;
    private final List<LoopInfo> loops;
    private final List<LimitedPortInfo> limited;
    private final List<String> warnings;

    public Memberships(List<MemberInfo> members, List<HostPortInfo> ports, List<RefusedJoin> refusals) {
        this(members, ports, refusals, List.of(), List.of(), List.of(), List.of());
    }

    public Memberships(List<MemberInfo> members, List<HostPortInfo> ports, List<RefusedJoin> refusals,
                       List<RouterPortInfo> routers, List<LoopInfo> loops, List<LimitedPortInfo> limited,
                       List<String> warnings) {
        this.members = List.copyOf(members);
        this.ports = List.copyOf(ports);
        this.refusals = List.copyOf(refusals);
        this.routers = List.copyOf(routers);
        this.loops = List.copyOf(loops);
        this.limited = List.copyOf(limited);
        this.warnings = List.copyOf(warnings);
    }

    /** By group, then port. */
    public List<MemberInfo> members() {
        return members;
    }

    /** The ports that have had something dropped, or have another querier. */
    public List<HostPortInfo> ports() {
        return ports;
    }

    public List<RefusedJoin> refusals() {
        return refusals;
    }

    public List<RouterPortInfo> routers() {
        return routers;
    }

    public List<LoopInfo> loops() {
        return loops;
    }

    /** A port is in here once for each limit that it is over. */
    public List<LimitedPortInfo> limited() {
        return limited;
    }

    /** Settings that clash with those of another application. */
    public List<String> warnings() {
        return warnings;
    }
}
