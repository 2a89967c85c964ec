package org.espalier.routing.scout;

import java.util.StringJoiner;

/** Scout's hierarchical path ID: 16 slots of 4 bits, one for each link from the destination outwards. */
public final class PathId {
    public static final PathId EMPTY = new PathId(0);

    private static final int SLOT_BITS = 4;
    private static final int SLOTS = Long.SIZE / SLOT_BITS;
    private static final int SLOT_MASK = (1 << SLOT_BITS) - 1;

    /** The first slot is the lowest, and an unused slot is zero. */
    private final long bits;

    private PathId(long bits) {
        this.bits = bits;
    }

    /** The ID for a router's n-th link, counted from 0. Past 15 links the numbers wrap; a full ID stays as it is. */
    PathId then(int link) {
        return length() == SLOTS ? this : new PathId(bits | (long) (link % SLOT_MASK + 1) << length() * SLOT_BITS);
    }

    /** An ID is a prefix of itself. */
    boolean isPrefixOf(PathId other) {
        long mask = length() == SLOTS ? -1 : (1L << length() * SLOT_BITS) - 1;
        return (other.bits & mask) == bits;
    }

    /** Whether both paths reach the destination by links of the same number. */
    boolean startsLike(PathId other) {
        return slot(0) == other.slot(0);
    }

    private int length() {
        return SLOTS - Long.numberOfLeadingZeros(bits) / SLOT_BITS;
    }

    private long slot(int index) {
        return bits >>> index * SLOT_BITS & SLOT_MASK;
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(".");
        for (int i = 0; i < length(); i++) {
            text.add(Long.toString(slot(i)));
        }
        return text.toString();
    }
}
