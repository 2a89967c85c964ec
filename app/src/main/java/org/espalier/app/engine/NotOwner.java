package org.espalier.app.engine;

/** This node does not own the channel, or no longer. The request should go to whichever node does. */
public final class NotOwner extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public NotOwner() {
        super("no node owns the channel just now", null, false, false);
    }
}
