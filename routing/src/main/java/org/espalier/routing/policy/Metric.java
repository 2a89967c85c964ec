package org.espalier.routing.policy;

/** What "shortest" means: the quality of route in Zappala, Estrin and Shenker's alternate path architecture. */
public enum Metric {
    /** Least delay, then fewest hops. */
    DELAY,
    /** Fewest hops, then least delay. */
    HOPS,
    /** Widest bottleneck. Among equally wide routes, less delay is preferred switch by switch. */
    BANDWIDTH
}
