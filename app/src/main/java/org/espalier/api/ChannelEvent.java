package org.espalier.api;

import org.onosproject.event.AbstractEvent;

/** Posted on every cluster node when a change to a channel has reached the switches, or has failed to. */
public final class ChannelEvent extends AbstractEvent<ChannelEvent.Type, ChannelInfo> {
    /** The subject is the channel after the change or, once removed, as it last was. */
    public enum Type { CHANNEL_ADDED, CHANNEL_UPDATED, CHANNEL_REMOVED }

    public ChannelEvent(Type type, ChannelInfo subject) {
        super(type, subject);
    }
}
