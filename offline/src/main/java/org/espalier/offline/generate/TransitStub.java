package org.espalier.offline.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.espalier.offline.topology.Node;
import org.espalier.offline.topology.Point;
import org.espalier.offline.topology.Topology;

/**
 * The two-level networks of Zegura, Calvert and Bhattacharjee's GT-ITM. Transit domains form a backbone, and each
 * transit switch carries three stub domains, each by a single link. The stubs share the other switches, unevenly.
 */
public record TransitStub(int switches, int transitDomains, int transitSwitches) {
    /** How the name of a stub domain starts, here and in GT-ITM's own networks. */
    public static final String STUB_PREFIX = "S:";

    private static final int STUBS_PER_TRANSIT_SWITCH = 3;
    private static final double TRANSIT_LINK_CHANCE = 0.6;
    private static final double STUB_LINK_CHANCE = 0.42;
    /** A larger stub would be too dense by that chance, and is a Doar-Leslie network instead. */
    private static final int LARGEST_DENSE_STUB = 20;
    /** Of large stubs, and of the network that the transit domains form. */
    private static final double SPARSE_DEGREE = 4.4;

    /** GT-ITM's usual shape: stubs of 8 switches and transit domains of 4. It needs 4 switches or more. */
    public static TransitStub ofSize(int switches) {
        int transitSwitches = Math.max(1, Math.round(switches / 25f));
        return new TransitStub(switches, Math.max(1, transitSwitches / 4), transitSwitches);
    }

    public Topology generate(RandomGenerator random) {
        Plane plane = new Plane(random);
        double side = Plane.SIDE / Math.sqrt(transitDomains);
        List<List<Node>> domains = new ArrayList<>();
        for (int size : evenShares(transitSwitches, transitDomains)) {
            List<Node> domain = plane.scatter(size, plane.near(Plane.CENTRE, Plane.SIDE - side), side,
                    Optional.of("T:" + domains.size()));
            plane.mesh(domain, (one, other) -> TRANSIT_LINK_CHANCE);
            domains.stream().filter(other -> random.nextDouble() < SPARSE_DEGREE / (transitDomains - 1))
                    .forEach(other -> plane.link(plane.any(other), plane.any(domain)));
            domains.add(domain);
        }
        List<Node> backbone = domains.stream().flatMap(List::stream).toList();
        plane.connect(backbone);
        int[] sizes = stubSizes(random);
        for (int i = 0; i < sizes.length; i++) {
            addStub(plane, backbone.get(i / STUBS_PER_TRANSIT_SWITCH), sizes[i], STUB_PREFIX + i, side / 8);
        }
        return plane.toTopology();
    }

    private int[] stubSizes(RandomGenerator random) {
        int[] sizes = evenShares(switches - transitSwitches, STUBS_PER_TRANSIT_SWITCH * transitSwitches);
        for (int move = 0; move < 2 * sizes.length; move++) {
            int giver = random.nextInt(sizes.length);
            if (sizes[giver] > 1) {
                sizes[giver]--;
                sizes[random.nextInt(sizes.length)]++;
            }
        }
        return sizes;
    }

    private static int[] evenShares(int total, int count) {
        return IntStream.range(0, count).map(i -> (total + i) / count).toArray();
    }

    private static void addStub(Plane plane, Node carrier, int size, String name, double side) {
        Point centre = plane.near(Plane.point(carrier), 3 * side);
        List<Node> stub = plane.scatter(size, centre, side, Optional.of(name));
        plane.mesh(stub, size <= LARGEST_DENSE_STUB ? (one, other) -> STUB_LINK_CHANCE
                : FlatNetworks.doarLeslieChance(stub, SPARSE_DEGREE, FlatNetworks.USUAL_BETA, side));
        plane.link(carrier, plane.any(stub));
    }
}
