package org.espalier.offline.plan;

import java.util.Optional;
import org.espalier.routing.net.Route;

/** What became of one receiver's join, and why. It has no route if it was refused or is cut off. */
public record Outcome(String switchId, Optional<Route> route, String reason) {
}
