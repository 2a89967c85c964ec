package org.espalier.routing.forwarding;

/**
 * What the ingress switch writes into a packet's Ethernet source address, as a router would rewrite it: the locally
 * administered address 02:e5:LL:EE:EE:EE, where L is the leg that the packet is on and E the epoch of its tree.
 */
public final class Mark {
    /** The bits that all marks have in common. */
    public static final long PREFIX_MASK = 0xffffL << 32;

    private static final long PREFIX = 0x02e5L << 32;
    private static final int EPOCH_BITS = 24;
    /** Set in the leg of a stream that is tagged on its links, so that a flow can tell without knowing the channel. */
    private static final int TAGGED = 0x80;

    private Mark() {
    }

    public static long of(int leg, long epoch) {
        return PREFIX | (long) leg << EPOCH_BITS | epoch % (1L << EPOCH_BITS);
    }

    /** For a stream that has this tag on its links. */
    public static long of(int leg, long epoch, int tag) {
        return of(tag == Match.UNTAGGED ? leg : leg | TAGGED, epoch);
    }

    /** The bits that tell a mark from other addresses, and a tagged stream's from an untagged one's. */
    public static long kindMask() {
        return PREFIX_MASK | (long) TAGGED << EPOCH_BITS;
    }
}
