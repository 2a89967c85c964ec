package org.espalier.offline.draw;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import org.espalier.offline.topology.Node;
import org.espalier.offline.topology.Place;
import org.espalier.offline.topology.Point;
import org.espalier.offline.topology.Topology;
import org.espalier.routing.net.Network;
import org.jgrapht.Graph;
import org.jgrapht.alg.drawing.FRLayoutAlgorithm2D;
import org.jgrapht.alg.drawing.IndexedFRLayoutAlgorithm2D;
import org.jgrapht.alg.drawing.model.Box2D;
import org.jgrapht.alg.drawing.model.LayoutModel2D;
import org.jgrapht.alg.drawing.model.MapLayoutModel2D;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;

/** Where to draw each switch: on the map if most have coordinates, or as the file drew them, or else by springs. */
final class Positions {
    private static final int SPRING_STEPS = 300;
    /** Past this, distant switches repel in groups, and for fewer steps. */
    private static final int MOST_FOR_EXACT_SPRINGS = 300;
    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

    private Positions() {
    }

    /** Fitted between two corners, without distortion. */
    static Map<String, Point> of(Topology topology, Point topLeft, Point bottomRight) {
        double latitude = topology.network().switches().stream().flatMap(id -> topology.node(id).place().stream())
                .mapToDouble(Place::latitude).average().orElse(0);
        Map<String, Point> points = given(topology, node -> node.place().map(place ->
                        new Point(place.longitude() * Math.cos(Math.toRadians(latitude)), -place.latitude())))
                .or(() -> given(topology, Node::point)).orElseGet(() -> springs(topology.network()));
        fit(points, topLeft, bottomRight);
        placeTheRest(topology.network(), points, topLeft);
        fit(points, topLeft, bottomRight);
        return points;
    }

    private static Optional<Map<String, Point>> given(Topology topology, Function<Node, Optional<Point>> position) {
        Map<String, Point> points = new HashMap<>();
        List<String> switches = topology.network().switches();
        switches.forEach(id -> position.apply(topology.node(id)).ifPresent(point -> points.put(id, point)));
        return Optional.of(points).filter(known -> 2 * known.values().stream().distinct().count() >= switches.size());
    }

    private static Map<String, Point> springs(Network network) {
        Graph<String, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
        network.switches().forEach(graph::addVertex);
        network.links().forEach(link -> graph.addEdge(link.from(), link.to()));
        int size = network.switches().size();
        FRLayoutAlgorithm2D<String, DefaultEdge> layout = size <= MOST_FOR_EXACT_SPRINGS
                ? new FRLayoutAlgorithm2D<>(SPRING_STEPS, 0.4, new Random(1))
                : new IndexedFRLayoutAlgorithm2D<>(SPRING_STEPS * MOST_FOR_EXACT_SPRINGS / size + 1, 0.9, 0.4,
                        new Random(1));
        LayoutModel2D<String> model = new MapLayoutModel2D<>(Box2D.of(1400, 1000));
        layout.layout(graph, model);
        Map<String, Point> points = new HashMap<>();
        model.forEach(each -> points.put(each.getKey(), new Point(each.getValue().getX(), each.getValue().getY())));
        return points;
    }

    /** A switch with no position goes amid its placed neighbours, a little aside so that leaves do not overlap. */
    private static void placeTheRest(Network network, Map<String, Point> points, Point fallback) {
        for (String id : network.switches()) {
            if (!points.containsKey(id)) {
                List<Point> near = network.linksFrom(id).stream().map(link -> points.get(link.to()))
                        .filter(Objects::nonNull).toList();
                double angle = points.size() * GOLDEN_ANGLE;
                points.put(id, new Point(
                        near.stream().mapToDouble(Point::x).average().orElse(fallback.x()) + 24 * Math.cos(angle),
                        near.stream().mapToDouble(Point::y).average().orElse(fallback.y()) + 24 * Math.sin(angle)));
            }
        }
    }

    private static void fit(Map<String, Point> points, Point topLeft, Point bottomRight) {
        DoubleSummaryStatistics xs = points.values().stream().mapToDouble(Point::x).summaryStatistics();
        DoubleSummaryStatistics ys = points.values().stream().mapToDouble(Point::y).summaryStatistics();
        double scale = Math.min((bottomRight.x() - topLeft.x()) / Math.max(xs.getMax() - xs.getMin(), 1e-9),
                (bottomRight.y() - topLeft.y()) / Math.max(ys.getMax() - ys.getMin(), 1e-9));
        points.replaceAll((id, point) -> new Point(
                (topLeft.x() + bottomRight.x()) / 2 + scale * (point.x() - (xs.getMin() + xs.getMax()) / 2),
                (topLeft.y() + bottomRight.y()) / 2 + scale * (point.y() - (ys.getMin() + ys.getMax()) / 2)));
    }
}
