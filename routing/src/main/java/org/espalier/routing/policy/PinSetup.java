package org.espalier.routing.policy;

/** What happens to a new pin where it meets an earlier one that continues differently. */
public enum PinSetup {
    /** It merges, and follows the earlier pin from there to the source. */
    APM,
    /** Match or fail: it is refused. */
    MORF
}
