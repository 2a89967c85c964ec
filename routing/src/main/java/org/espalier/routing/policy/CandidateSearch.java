package org.espalier.routing.policy;

/** How an SMRP receiver learns where it could merge. */
public enum CandidateSearch {
    /** From the whole topology: the shortest way to every on-tree switch. */
    ALL,
    /** By asking each neighbour where its own shortest path to the source meets the tree. */
    NEIGHBOURS
}
