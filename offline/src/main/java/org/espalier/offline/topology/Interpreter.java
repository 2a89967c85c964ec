package org.espalier.offline.topology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.math.NumberUtils;
import org.espalier.routing.net.Link;
import org.espalier.routing.policy.Refusal;
import org.espalier.routing.policy.Words;

/** Gives a file's attributes their meaning, fills in what the file leaves out, and notes each assumption. */
final class Interpreter {
    private static final double FIBRE_KM_PER_MS = 200;
    private static final int MAX_NAME_LENGTH = 200;

    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final Map<String, Integer> assumptions = new LinkedHashMap<>();

    private Interpreter() {
    }

    static Topology interpret(FileGraph graph, List<String> notes) {
        Interpreter interpreter = new Interpreter();
        interpreter.readNodes(graph);
        List<Edge> edges = interpreter.readEdges(interpreter.cablesAmong(graph.edges()));
        interpreter.assumptions.forEach((format, count) -> notes.add(format
                .replace("{n}", count.toString()).replace("{s}", count == 1 ? "" : "s")));
        return new Topology(List.copyOf(interpreter.nodes.values()), edges);
    }

    private void assume(String note) {
        assumptions.merge(note, 1, Integer::sum);
    }

    private void readNodes(FileGraph graph) {
        Set<String> linked = new HashSet<>();
        for (Element edge : graph.edges()) {
            linked.add(edge.require("source", "an edge"));
            linked.add(edge.require("target", "an edge"));
        }
        Set<String> labels = new HashSet<>();
        for (Element element : graph.nodes()) {
            Node node = readNode(element);
            if (isSet(element, "isgroup") && !linked.contains(node.id())) {
                assume("{n} group{s} left out");
            } else if (nodes.put(node.id(), node) != null) {
                throw element.fault("a second node with the id '%s'", node.id());
            } else if (!labels.add(node.label())) {
                assume("{n} repeated label{s} told apart as LABEL_ID");
            }
        }
        if (nodes.isEmpty()) {
            throw new Refusal("the graph has no nodes");
        }
    }

    private static Node readNode(Element element) {
        String id = element.require("id", "a node");
        String label = element.get("label").orElse(id);
        if (Math.max(id.length(), label.length()) > MAX_NAME_LENGTH) {
            throw element.fault("a node's id or label is longer than %d characters", MAX_NAME_LENGTH);
        }
        return new Node(id, label, element.get("domain"),
                Quantity.LATITUDE.of(element).flatMap(latitude ->
                        Quantity.LONGITUDE.of(element).map(longitude -> new Place(latitude, longitude))),
                position(element, "x").flatMap(x -> position(element, "y").map(y -> new Point(x, y))));
    }

    /** Only drawings use it, so a bad one is passed over. */
    private static Optional<Double> position(Element element, String axis) {
        return element.get(axis).map(text -> NumberUtils.toDouble(text, Double.NaN)).filter(Double::isFinite);
    }

    private static boolean isSet(Element element, String flag) {
        return element.get(flag).filter(value -> value.equals("1") || value.equalsIgnoreCase("true")).isPresent();
    }

    /** Leaves out self-loops, and each arrow that only answers an earlier one. */
    private List<Element> cablesAmong(List<Element> edges) {
        List<Element> cables = new ArrayList<>();
        Map<List<Node>, Integer> unanswered = new HashMap<>();
        for (Element edge : edges) {
            Node source = end(edge, "source");
            Node target = end(edge, "target");
            if (source.equals(target)) {
                assume("{n} self-loop{s} left out");
            } else if (!isSet(edge, "directed")) {
                cables.add(edge);
            } else if (unanswered.getOrDefault(List.of(target, source), 0) > 0) {
                unanswered.merge(List.of(target, source), -1, Integer::sum);
                assume("{n} pair{s} of opposite arrows taken as one link, with the first one's values");
            } else {
                unanswered.merge(List.of(source, target), 1, Integer::sum);
                cables.add(edge);
                assume("{n} directed link{s} taken as two-way");
            }
        }
        return cables;
    }

    private Node end(Element edge, String end) {
        String id = edge.require(end, "an edge");
        return Optional.ofNullable(nodes.get(id))
                .orElseThrow(() -> edge.fault("this edge's %s, '%s', is the id of no node", end, id));
    }

    private List<Edge> readEdges(List<Element> cables) {
        List<Optional<Double>> delays = cables.stream().map(this::delay).toList();
        List<Double> known = delays.stream().flatMap(Optional::stream).sorted().toList();
        double usual = known.isEmpty() ? Link.DEFAULT_DELAY / 1e6 : known.get(known.size() / 2);
        List<Edge> edges = new ArrayList<>();
        for (int i = 0; i < cables.size(); i++) {
            Element cable = cables.get(i);
            if (delays.get(i).isEmpty()) {
                assume(Words.of(usual) + " ms" + (known.isEmpty() ? "" : ", the median,")
                        + " for {n} link{s} with no delay or coordinates");
            }
            edges.add(new Edge(end(cable, "source").id(), end(cable, "target").id(), delays.get(i).orElse(usual),
                    bandwidth(cable), Quantity.LOSS.of(cable).orElse(0.0)));
        }
        return edges;
    }

    private Optional<Double> delay(Element cable) {
        return Quantity.DELAY.of(cable).or(() -> end(cable, "source").place().flatMap(source ->
                end(cable, "target").place().map(target -> {
                    assume("delay from coordinates, at " + Words.of(FIBRE_KM_PER_MS) + " km/ms, for {n} link{s}");
                    return Math.round(source.kilometresTo(target) / FIBRE_KM_PER_MS * 1e3) / 1e3;
                })));
    }

    private double bandwidth(Element cable) {
        return Quantity.BANDWIDTH.of(cable).or(() -> Quantity.ZOO_SPEED.of(cable).filter(speed -> speed > 0)
                .map(speed -> {
                    assume("bandwidth from LinkSpeedRaw for {n} link{s}");
                    return speed / 1e6;
                })).orElse(Double.POSITIVE_INFINITY);
    }
}
