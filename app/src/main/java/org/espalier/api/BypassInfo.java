package org.espalier.api;

import java.util.List;

/** A tagged way round a link. */
public final class BypassInfo {
    private final int tag;
    private final List<String> route;

    public BypassInfo(int tag, List<String> route) {
        this.tag = tag;
        this.route = List.copyOf(route);
    }

    public int tag() {
        return tag;
    }

    public List<String> route() {
        return route;
    }
}
