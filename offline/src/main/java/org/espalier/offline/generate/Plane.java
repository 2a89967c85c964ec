package org.espalier.offline.generate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.espalier.offline.topology.Edge;
import org.espalier.offline.topology.Node;
import org.espalier.offline.topology.Point;
import org.espalier.offline.topology.Topology;
import org.espalier.routing.policy.Refusal;
import org.jgrapht.alg.util.UnionFind;

/** A square on which a network is being drawn at random. A link's delay is in proportion to its length. */
final class Plane {
    static final double SIDE = 1000;
    static final Point CENTRE = new Point(SIDE / 2, SIDE / 2);

    /** The square is 2,000 km of fibre across. */
    private static final double MS_PER_UNIT = 0.01;

    private final RandomGenerator random;
    private final List<Node> nodes = new ArrayList<>();
    private final List<Edge> edges = new ArrayList<>();
    private final UnionFind<String> components = new UnionFind<>(new HashSet<>());

    Plane(RandomGenerator random) {
        this.random = random;
    }

    static Point point(Node node) {
        return node.point().orElseThrow();
    }

    static double distance(Node one, Node other) {
        return point(one).distanceTo(point(other));
    }

    Point near(Point centre, double side) {
        return new Point(Math.rint(centre.x() + side * (random.nextDouble() - 0.5)),
                Math.rint(centre.y() + side * (random.nextDouble() - 0.5)));
    }

    /** Adds nodes, evenly over a square. */
    List<Node> scatter(int count, Point centre, double side, Optional<String> domain) {
        return IntStream.range(0, count).mapToObj(i -> {
            String name = "s" + (nodes.size() + 1);
            Node node = new Node(name, name, domain, Optional.empty(), Optional.of(near(centre, side)));
            nodes.add(node);
            components.addElement(name);
            return node;
        }).toList();
    }

    Node any(List<Node> among) {
        return among.get(random.nextInt(among.size()));
    }

    void link(Node one, Node other) {
        if (edges.size() == Topology.MAX_CABLES) {
            throw new Refusal("that network would have more than %,d links", Topology.MAX_CABLES);
        }
        double delay = Math.max(1, Math.rint(distance(one, other) * MS_PER_UNIT * 1e3)) / 1e3;
        edges.add(new Edge(one.id(), other.id(), delay, Double.POSITIVE_INFINITY, 0));
        components.union(one.id(), other.id());
    }

    /** Links each pair by chance, and then connects what chance left apart. */
    void mesh(List<Node> group, ToDoubleBiFunction<Node, Node> chance) {
        for (int i = 0; i < group.size(); i++) {
            for (Node other : group.subList(0, i)) {
                if (random.nextDouble() < chance.applyAsDouble(group.get(i), other)) {
                    link(other, group.get(i));
                }
            }
        }
        connect(group);
    }

    /** Gives each island a link to the nearest node outside it. */
    void connect(List<Node> group) {
        Set<String> islands = new HashSet<>();
        group.forEach(node -> islands.add(components.find(node.id())));
        for (int left = islands.size(); left > 1; left--) {
            Node drawn = any(group);
            Node stray = any(group.stream().filter(node -> !components.inSameSet(node.id(), drawn.id())).toList());
            link(stray, group.stream().filter(node -> !components.inSameSet(node.id(), stray.id()))
                    .min(Comparator.comparingDouble(node -> distance(node, stray))).orElseThrow());
        }
    }

    Topology toTopology() {
        return new Topology(nodes, edges);
    }
}
