package org.espalier.routing.forwarding;

/**
 * What the ingress switch writes into a packet's Ethernet source address, as a router would rewrite it: the locally
 * administered address 02:e5:LL:EE:EE:EE, where L is the leg that the packet is on and E the epoch of its tree.
 */
public final class Mark {
    private static final long PREFIX = 0x02e5L << 32;
    private static final int EPOCH_BITS = 24;

    private Mark() {
    }

    public static long of(int leg, long epoch) {
        return PREFIX | (long) leg << EPOCH_BITS | epoch % (1L << EPOCH_BITS);
    }
}
