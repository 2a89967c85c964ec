package org.espalier.offline.topology;

import java.util.Optional;

/**
 * A switch as its file or generator describes it.
 *
 * @param id    its id in the file
 * @param label its label, or else that id; other nodes may have the same
 */
public record Node(String id, String label, Optional<String> domain, Optional<Place> place, Optional<Point> point) {
}
