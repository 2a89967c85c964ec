package org.espalier.api;

import org.espalier.routing.policy.Refusal;

/** A request about a channel that does not exist. */
public final class UnknownChannel extends Refusal {
    private static final long serialVersionUID = 1L;

    public UnknownChannel(ChannelId id) {
        super("there is no channel %s", id);
    }

    public UnknownChannel(String name) {
        super("there is no channel named '%.80s'", name);
    }
}
