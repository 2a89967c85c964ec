package org.espalier.api;

import java.util.List;

/** Who has joined what, and what was not granted. */
public final class Memberships {
    private final List<MemberInfo> members;
    private final List<HostPortInfo> ports;
    private final List<RefusedJoin> refusals;

    public Memberships(List<MemberInfo> members, List<HostPortInfo> ports, List<RefusedJoin> refusals) {
        this.members = List.copyOf(members);
        this.ports = List.copyOf(ports);
        this.refusals = List.copyOf(refusals);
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
}
