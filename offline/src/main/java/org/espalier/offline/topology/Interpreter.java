package org.espalier.offline.topology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.espalier.routing.net.Link;
import org.espalier.routing.policy.Refusal;
import org.espalier.routing.policy.Words;

/** Gives a file's attributes their meaning, fills in what the file leaves out, and notes each assumption. */
final class Interpreter {
    private static final int MAX_NAME_LENGTH = 200;

    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final Assumptions assumptions;

    private Interpreter(Assumptions assumptions) {
        this.assumptions = assumptions;
    }

    static Topology interpret(FileGraph graph, List<Mapping> mappings, Assumptions assumptions) {
        Interpreter interpreter = new Interpreter(assumptions);
        interpreter.readNodes(graph);
        List<Edge> edges = interpreter.readEdges(interpreter.cablesAmong(graph.edges()), mappings);
        return new Topology(List.copyOf(interpreter.nodes.values()), edges, graph.hosts());
    }

    private void readNodes(FileGraph graph) {
        Set<String> linked = new HashSet<>();
        for (Element edge : graph.edges()) {
            linked.add(edge.require("source", "an edge"));
            linked.add(edge.require("target", "an edge"));
        }
        Set<String> labels = new HashSet<>();
        Coordinates coordinates = new Coordinates(graph.nodes(), assumptions);
        for (Element element : graph.nodes()) {
            Node node = readNode(element, coordinates);
            if (element.isSet("isgroup") && !linked.contains(node.id())) {
                assumptions.add("{n} group{s} left out");
            } else if (nodes.put(node.id(), node) != null) {
                throw element.fault("a second node with the id '%s'", node.id());
            } else if (!labels.add(node.label())) {
                assumptions.add("{n} repeated label{s} told apart as LABEL_ID");
            }
        }
        if (nodes.isEmpty()) {
            throw new Refusal("the graph has no nodes");
        }
    }

    static Node readNode(Element element, Coordinates coordinates) {
        String id = element.require("id", "a node");
        String label = element.get("label").or(() -> element.get("name")).orElse(id);
        if (Math.max(id.length(), label.length()) > MAX_NAME_LENGTH) {
            throw element.fault("a node's id or label is longer than %d characters", MAX_NAME_LENGTH);
        }
        return new Node(id, label, element.get("domain"), coordinates.place(element), coordinates.point(element));
    }

    /** Leaves out self-loops, and each arrow that only answers an earlier one. */
    private List<Element> cablesAmong(List<Element> edges) {
        List<Element> cables = new ArrayList<>();
        Map<List<Node>, Integer> unanswered = new HashMap<>();
        for (Element edge : edges) {
            Node source = end(edge, "source");
            Node target = end(edge, "target");
            if (source.equals(target)) {
                assumptions.add("{n} self-loop{s} left out");
            } else if (!edge.isSet("directed")) {
                cables.add(edge);
            } else if (unanswered.getOrDefault(List.of(target, source), 0) > 0) {
                unanswered.merge(List.of(target, source), -1, Integer::sum);
                assumptions.add("{n} pair{s} of opposite arrows taken as one link, with the first one's values");
            } else {
                unanswered.merge(List.of(source, target), 1, Integer::sum);
                cables.add(edge);
            }
        }
        for (int left = unanswered.values().stream().mapToInt(Integer::intValue).sum(); left > 0; left--) {
            assumptions.add("{n} directed link{s} taken as two-way");
        }
        return cables;
    }

    private Node end(Element edge, String end) {
        String id = edge.require(end, "an edge");
        return Optional.ofNullable(nodes.get(id))
                .orElseThrow(() -> edge.fault("this edge's %s, '%s', is the id of no node", end, id));
    }

    private List<Edge> readEdges(List<Element> cables, List<Mapping> mappings) {
        LinkAttributes attributes = new LinkAttributes(cables, mappings, assumptions);
        List<Optional<Double>> delays = delays(cables, attributes);
        if (delays.stream().allMatch(Optional::isEmpty)) {
            attributes.takeWeightForDelay();
            delays = delays(cables, attributes);
        }
        List<Double> known = delays.stream().flatMap(Optional::stream).sorted().toList();
        double usual = known.isEmpty() ? Link.DEFAULT_DELAY / 1e6 : known.get(known.size() / 2);
        List<Edge> edges = new ArrayList<>();
        for (int i = 0; i < cables.size(); i++) {
            Element cable = cables.get(i);
            if (delays.get(i).isEmpty()) {
                assumptions.add(Words.of(usual) + " ms" + (known.isEmpty() ? "" : ", the median,")
                        + " for {n} link{s} with no delay or coordinates");
            }
            edges.add(new Edge(end(cable, "source").id(), end(cable, "target").id(), delays.get(i).orElse(usual),
                    attributes.read(Quantity.BANDWIDTH, cable).orElse(Double.POSITIVE_INFINITY),
                    attributes.read(Quantity.LOSS, cable).orElse(0.0), risks(cable)));
        }
        attributes.noteUnread();
        return edges;
    }

    /** A JSON list arrives here in brackets. */
    static List<String> risks(Element cable) {
        return Link.parseRisks(cable.value("risk").orElse("").replaceAll("^\\((.*)\\)$", "$1"));
    }

    private List<Optional<Double>> delays(List<Element> cables, LinkAttributes attributes) {
        return cables.stream().map(cable -> attributes.read(Quantity.DELAY, cable)
                .or(() -> attributes.read(Quantity.DISTANCE, cable).or(() -> greatCircle(cable))
                        .map(kilometres -> Math.round(kilometres / Place.FIBRE_KM_PER_MS * 1e3) / 1e3))).toList();
    }

    private Optional<Double> greatCircle(Element cable) {
        return end(cable, "source").place().flatMap(source -> end(cable, "target").place().map(target -> {
            assumptions.add(
                    "delay from coordinates, at " + Words.of(Place.FIBRE_KM_PER_MS) + " km/ms, for {n} link{s}");
            return source.kilometresTo(target);
        }));
    }
}
