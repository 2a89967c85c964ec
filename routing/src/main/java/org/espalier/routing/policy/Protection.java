package org.espalier.routing.policy;

/** Which single failures the switches survive on their own. Each level includes the ones before it. */
public enum Protection {
    NONE, LINK, NODE;

    public boolean includes(Protection other) {
        return compareTo(other) >= 0;
    }
}
