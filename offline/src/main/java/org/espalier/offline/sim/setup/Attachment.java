package org.espalier.offline.sim.setup;

import org.espalier.routing.net.Link;

/**
 * One join over one link, from parent to child. Later messages name it, as they would by a sequence number, so that
 * those about a branch that has been torn down cannot harm its successor. The papers leave this out.
 */
final class Attachment {
    final Link link;
    final long since;

    Attachment(Link link, long since) {
        this.link = link;
        this.since = since;
    }
}
