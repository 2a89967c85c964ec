package org.espalier.routing;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;

/** Puts the links of a network for tests into risk groups. */
public final class Risks {
    private Risks() {
    }

    /** From text such as {@code "A-B:duct,card B-C:duct"}. */
    public static Network on(Network network, String sketch) {
        return with(network, cable -> Stream.of(sketch.split(" ")).map(word -> word.split(":"))
                .filter(word -> word[0].equals(network.name(cable)) || word[0].equals(network.name(cable.reversed())))
                .flatMap(word -> Link.parseRisks(word[1]).stream()).collect(Collectors.toList()));
    }

    /** Each cable is in each of the groups with a chance of one in three. */
    public static Network random(Network network, Random random, int groups) {
        return with(network, cable -> IntStream.range(0, groups).filter(group -> random.nextInt(3) == 0)
                .mapToObj(group -> "duct" + group).collect(Collectors.toList()));
    }

    private static Network with(Network network, Function<Link, List<String>> risks) {
        Network.Builder builder = Network.builder();
        network.links().stream().filter(link -> link.src().compareTo(link.dst()) < 0)
                .forEach(link -> builder.addCable(link.withRisks(risks.apply(link))));
        return builder.build();
    }
}
