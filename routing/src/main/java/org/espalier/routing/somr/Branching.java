package org.espalier.routing.somr;

import org.espalier.routing.policy.Refusal;

/** How widely SoMR's second phase may search: section 4.6 of the paper. */
public final class Branching {
    public static final int MAX_LEVEL = 64;
    public static final int MAX_DEGREE = 1000;
    /** The paper's SoMR-3, with its branching degree of 5 and with directivity. */
    public static final Branching DEFAULT = new Branching(3, 5, true);

    private final int level;
    private final int degree;
    private final boolean directivity;

    public Branching(int level, int degree, boolean directivity) {
        if (level < 1 || level > MAX_LEVEL) {
            throw new Refusal("the branching level must be from 1 to %d, not %d", MAX_LEVEL, level);
        }
        if (degree < 1 || degree > MAX_DEGREE) {
            throw new Refusal("the branching degree must be from 1 to %d, not %d", MAX_DEGREE, degree);
        }
        this.level = level;
        this.degree = degree;
        this.directivity = directivity;
    }

    /** The most branching points that one GROW passes, the root included. */
    public int level() {
        return level;
    }

    /** The most GROWs that one branching point sends. */
    public int degree() {
        return degree;
    }

    /** Whether a GROW that has once failed to get nearer its member may branch no more. */
    public boolean directivity() {
        return directivity;
    }
}
