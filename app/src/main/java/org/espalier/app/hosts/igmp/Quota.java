package org.espalier.app.hosts.igmp;

/** What the VLANs of one port hold together. Their limits would otherwise multiply to billions. */
public final class Quota {
    /** So many times the limit of one VLAN. */
    static final int GROUP_FACTOR = 8;
    private static final int MOST_SOURCES = 131_072;

    private int groups;
    private int sources;

    void take(GroupState state) {
        groups++;
        sources += state.sourceCount();
    }

    void giveBack(GroupState state) {
        groups--;
        sources -= state.sourceCount();
    }

    boolean hasRoomForGroup(RouterSettings settings) {
        return groups < GROUP_FACTOR * settings.groupsPerPort();
    }

    int roomForSources() {
        return Math.max(0, MOST_SOURCES - sources);
    }
}
