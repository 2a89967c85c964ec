package org.espalier.api;

import java.util.concurrent.CompletableFuture;

/** Tells what hosts have asked for by IGMP and MLD, from any cluster node. No method blocks. */
public interface MembershipService {
    /** Of the whole cluster. */
    CompletableFuture<Memberships> memberships();

    /** The part of {@link #memberships} that needs attention, which is cheap enough to poll. */
    default CompletableFuture<PortFaults> portFaults() {
        return memberships().thenApply(all -> new PortFaults(all.loops(), all.limited()));
    }
}
