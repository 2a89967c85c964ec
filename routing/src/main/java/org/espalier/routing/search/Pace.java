package org.espalier.routing.search;

/** How many switches a limited search asks before it looks at its map again. This trades queries for latency. */
public enum Pace {
    /** One at a time, the nearest first. */
    CONSECUTIVE,
    /** All that are equally far. */
    EXPANDING_RING,
    /** All at once. */
    PARALLEL
}
