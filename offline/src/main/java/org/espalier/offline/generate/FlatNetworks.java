package org.espalier.offline.generate;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.random.RandomGenerator;
import org.espalier.offline.topology.Node;
import org.espalier.offline.topology.Topology;

/** Random networks with no hierarchy. Each is connected. */
public final class FlatNetworks {
    /** With an alpha of 0.2, this gives 100 switches a mean degree of about 3.5. */
    public static final double USUAL_BETA = 0.15;

    private FlatNetworks() {
    }

    /** Waxman's: two switches are linked with probability alpha * exp(-distance / (beta * diagonal)). */
    public static Topology waxman(int switches, double alpha, double beta, RandomGenerator random) {
        Plane plane = new Plane(random);
        plane.mesh(scatter(plane, switches), (one, other) -> alpha * nearness(one, other, beta, Plane.SIDE));
        return plane.toTopology();
    }

    /** Doar and Leslie's: Waxman's, scaled so that the mean degree does not grow with the size. */
    public static Topology doarLeslie(int switches, double degree, double beta, RandomGenerator random) {
        Plane plane = new Plane(random);
        List<Node> nodes = scatter(plane, switches);
        plane.mesh(nodes, doarLeslieChance(nodes, degree, beta, Plane.SIDE));
        return plane.toTopology();
    }

    static ToDoubleBiFunction<Node, Node> doarLeslieChance(List<Node> nodes, double degree, double beta, double side) {
        double sum = 0;
        for (int i = 0; i < nodes.size(); i++) {
            for (Node other : nodes.subList(0, i)) {
                sum += nearness(nodes.get(i), other, beta, side);
            }
        }
        double scale = degree * nodes.size() / 2 / sum;
        return (one, other) -> scale * nearness(one, other, beta, side);
    }

    /** Degrees follow a power law, as each new switch picks its neighbours in proportion to their degree. */
    public static Topology powerLaw(int switches, double degree, RandomGenerator random) {
        Plane plane = new Plane(random);
        List<Node> nodes = scatter(plane, switches);
        List<Node> linkEnds = new ArrayList<>(List.of(nodes.get(0)));
        for (int i = 1; i < switches; i++) {
            int links = Math.min(i, Math.max(1, (int) (degree / 2 + random.nextDouble())));
            Set<Node> neighbours = new LinkedHashSet<>();
            while (neighbours.size() < links) {
                neighbours.add(plane.any(linkEnds));
            }
            for (Node neighbour : neighbours) {
                plane.link(neighbour, nodes.get(i));
                linkEnds.addAll(List.of(neighbour, nodes.get(i)));
            }
        }
        return plane.toTopology();
    }

    private static List<Node> scatter(Plane plane, int switches) {
        return plane.scatter(switches, Plane.CENTRE, Plane.SIDE, Optional.empty());
    }

    private static double nearness(Node one, Node other, double beta, double side) {
        return StrictMath.exp(-Plane.distance(one, other) / (beta * side * Math.sqrt(2)));
    }
}
