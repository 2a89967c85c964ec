package org.espalier.api;

import org.onosproject.event.EventListener;

/** Hears of changes to channels, on ONOS's event thread. */
public interface ChannelListener extends EventListener<ChannelEvent> {
}
