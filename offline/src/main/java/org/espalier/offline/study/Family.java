package org.espalier.offline.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.espalier.offline.generate.FlatNetworks;
import org.espalier.offline.topology.Topology;
import org.espalier.routing.net.Network;

/** Where an experiment's networks come from: a generator, or the user's file. All are connected. */
record Family(String name, Function<RandomGenerator, Network> source) {
    /** The flat networks of Zappala's papers. */
    static final Family F100 =
            generated("F100", random -> FlatNetworks.doarLeslie(100, 4.26, FlatNetworks.USUAL_BETA, random));

    static Family generated(String name, Function<RandomGenerator, Topology> generator) {
        return new Family(name, generator.andThen(Topology::network));
    }

    Network draw(RandomGenerator random) {
        return source.apply(random);
    }

    /** So many different ones, or all there are, in random order. */
    static <T> List<T> sample(List<T> population, int count, RandomGenerator random) {
        List<T> shuffled = new ArrayList<>(population);
        int size = Math.min(count, shuffled.size());
        for (int i = 0; i < size; i++) {
            Collections.swap(shuffled, i, random.nextInt(i, shuffled.size()));
        }
        return shuffled.subList(0, size);
    }
}
