package org.espalier.routing.policy;

/** Which paths Scout looks for. */
public enum ScoutForm {
    /** SP Scout: the shortest. */
    SINGLE,
    /** MP Scout: the best few, which may overlap. */
    MULTIPATH,
    /** MP Scout with paths that share no switch but their ends. */
    NODE_DISJOINT,
    /** MP Scout with paths that share no link. */
    LINK_DISJOINT
}
