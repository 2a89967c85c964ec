package org.espalier.app.onos.switches;

import org.onosproject.cluster.ClusterService;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.CoreService;

/** A small, lasting number for each cluster node: the one that ONOS gives to an application named after it. */
public final class NodeNumbers {
    private static final String PREFIX = "org.espalier.node.";

    private final CoreService core;
    private final int local;

    /** Blocks. */
    public NodeNumbers(CoreService core, ClusterService nodes) {
        this.core = core;
        local = core.registerApplication(PREFIX + nodes.getLocalNode().id()).id();
    }

    int local() {
        return local;
    }

    /** For a number that is no node's, a name that is none's either. Blocks. */
    String nodeWith(int number) {
        ApplicationId app = core.getAppId((short) number);
        return app != null && app.name().startsWith(PREFIX) ? app.name().substring(PREFIX.length()) : PREFIX;
    }
}
