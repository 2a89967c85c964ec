package org.espalier.routing.protocol;

import org.espalier.routing.net.Link;

/** What one router sends to a neighbour. */
public interface Message {
    /** The link that it crosses, from its sender to its addressee, even where data can only go the other way. */
    Link link();
}
