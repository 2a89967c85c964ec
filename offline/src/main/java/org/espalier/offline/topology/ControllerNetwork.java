package org.espalier.offline.topology;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;
import org.espalier.routing.policy.Measure;
import org.espalier.routing.policy.Refusal;

/**
 * Reads a controller's answer to {@code GET /network}. It keeps the switches' ids and ports, which decide ties, and
 * each direction's own qualities.
 */
final class ControllerNetwork {
    private static final Pattern PORT = Pattern.compile(".+/\\d{1,10}");
    private static final Mapping DELAY = new Mapping(Quantity.DELAY, "delayMs", "ms");
    private static final Mapping BANDWIDTH = new Mapping(Quantity.BANDWIDTH, "bandwidthMbps", "Mbps");
    private static final Mapping LOSS = new Mapping(Quantity.LOSS, "lossPercent", "%");

    private final Map<String, Node> switches = new LinkedHashMap<>();
    private final Set<String> down = new HashSet<>();
    private final Assumptions assumptions;

    private ControllerNetwork(Assumptions assumptions) {
        this.assumptions = assumptions;
    }

    static Topology read(JsonLists json, Assumptions assumptions) {
        ControllerNetwork network = new ControllerNetwork(assumptions);
        network.readSwitches(json.list("switches"));
        return new Topology(network.switches, network.readLinks(json.list("links")));
    }

    private void readSwitches(List<Element> elements) {
        Coordinates coordinates = new Coordinates(elements, assumptions);
        for (Element element : elements) {
            element.offer("x", element.get("gridX").orElse(null));
            element.offer("y", element.get("gridY").orElse(null));
            element.offer("up", "true");
            Node node = Interpreter.readNode(element, coordinates);
            if (!element.isSet("up")) {
                down.add(node.id());
                assumptions.add("{n} disconnected device{s} left out");
            } else if (switches.put(node.id(), node) != null) {
                throw element.fault("a second switch with the id '%s'", node.id());
            }
        }
        if (switches.isEmpty()) {
            throw new Refusal("the controller has no connected switch");
        }
    }

    private List<Link> readLinks(List<Element> elements) {
        Map<Port, Link> bySource = new HashMap<>();
        Map<Link, Element> links = new LinkedHashMap<>();
        for (Element element : elements) {
            Link link = new Link(port(element, "src"), port(element, "dst"),
                    Math.round(DELAY.of(element).orElseThrow(() -> element.fault("a link has no delayMs")) * 1e6),
                    BANDWIDTH.of(element).orElse(Double.POSITIVE_INFINITY), LOSS.of(element).orElse(0.0))
                    .withRisks(Interpreter.risks(element));
            if (link.from().equals(link.to())) {
                throw element.fault("a link from %s to itself", link.from());
            } else if (bySource.put(link.src(), link) != null) {
                throw element.fault("a second link from %s", link.src());
            }
            links.put(link, element);
        }
        return links.keySet().stream().filter(link -> isUsable(link, links)).toList();
    }

    private boolean isUsable(Link link, Map<Link, Element> links) {
        Element there = links.get(link);
        Element back = links.get(link.reversed());
        if (back == null && there.isSet("unheard")) {
            assumptions.add("{n} link{s} left out for being silent one way");
            return false;
        } else if (back == null) {
            throw there.fault("the link from %s to %s has no opposite", link.src(), link.dst());
        }
        boolean heldDown = there.isSet("heldDown") || back.isSet("heldDown");
        if (heldDown && link.src().compareTo(link.dst()) < 0) {
            assumptions.add("{n} held-down link{s} left out");
        }
        if (there.get("bookedMbps").flatMap(Measure.PLAIN::parse).orElse(0.0) > 0) {
            assumptions.add("what other channels have booked taken as free");
        }
        return !heldDown && !down.contains(link.from()) && !down.contains(link.to());
    }

    private Port port(Element link, String end) {
        String text = link.require(end, "a link");
        if (!PORT.matcher(text).matches()) {
            throw link.fault("this link's %s is not SWITCH/NUMBER", end);
        }
        Port port = Port.parse(text);
        if (!switches.containsKey(port.switchId()) && !down.contains(port.switchId())) {
            throw link.fault("this link's %s, '%s', is a port of no switch", end, text);
        }
        return port;
    }
}
