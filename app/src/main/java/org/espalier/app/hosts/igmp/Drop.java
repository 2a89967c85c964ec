package org.espalier.app.hosts.igmp;

/** Why something that came from a port was not acted on. */
public enum Drop {
    MALFORMED("malformed"),
    OVER_RATE("overRate"),
    OVER_GROUPS("overGroups"),
    OVER_SOURCES("overSources"),
    NOT_SOURCE_SPECIFIC("notSourceSpecific"),
    FORBIDDEN("forbidden"),
    REFUSED_STREAMS("refusedStreams"),
    BAD_TAG("badTag"),
    OVER_FIRST_PACKETS("overFirstPackets"),
    OVER_ROUTERS("overRouters");

    private final String key;

    Drop(String key) {
        this.key = key;
    }

    /** As in JSON. */
    public String key() {
        return key;
    }
}
