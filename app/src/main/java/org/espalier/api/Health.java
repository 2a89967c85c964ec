package org.espalier.api;

/** How a channel does, in one word. Of those that apply, the first counts. */
public enum Health {
    /** The switches do not take its entries. */
    FAILED,
    /** Some receiver gets no stream. */
    UNSERVED,
    /** It has receivers, and its source sends nothing. */
    SILENT,
    /** It gives cause for some other alarm, such as a failed pin. */
    DEGRADED,
    /** It has no receivers. */
    IDLE,
    /** It is being installed, its counters have not been read of late, or a switch of its tree is out of touch. */
    UNKNOWN,
    /** It is installed, its source sends, and nothing is wrong. */
    FLOWING
}
