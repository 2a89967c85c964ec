package org.espalier.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.request.Join;
import org.espalier.app.engine.request.Place;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A link turns up on a source's port. A tree that took it would send the stream back to where it came from. */
class SourceOnALinkTest {
    private static final ChannelId ID = ChannelId.parse("10.0.0.1", "239.1.1.1");

    static LongStream seeds() {
        return LongStream.range(0, 10);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theTreeGoesRoundIt(long seed) {
        Plant plant = new Plant(seed);
        Link link = plant.fabric.linksFrom("of:a").get(0);
        Port receiver = new Port(link.to(), 1);
        plant.fabric.cut.addAll(List.of(link, link.reversed()));
        plant.cluster.start("node");
        plant.time.runFor(8000);
        plant.add(ID, link.src());
        plant.ask(ID, new Join(ID, List.of(new Place(receiver, null))));
        plant.time.runFor(3000);

        plant.fabric.cut.clear();
        plant.cluster.onos().devices.values().forEach(plant.cluster.onos()::reportPorts);
        plant.time.runFor(60_000);

        assertThat(plant.cluster.nodes.get("node").engine.view().network().has(link)).isTrue();
        assertThat(plant.copies(ID, link.src(), receiver)).hasSize(1).noneMatch(way -> way.contains(link));
    }
}
