package org.espalier.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.request.Join;
import org.espalier.app.engine.request.Place;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A switch on the way hangs with its carriers up. Only the counters before and beyond it can tell. */
class HungSwitchTest {
    /** Its network has one switch between a and c. */
    private static final long SEED = 750;
    private static final ChannelId ID = ChannelId.parse("10.0.0.1", "239.1.1.1");
    private static final Port SOURCE = new Port("of:a", 1);
    private static final Port RECEIVER = new Port("of:c", 1);

    static IntStream lags() {
        return IntStream.range(0, 20).map(step -> step * 250);
    }

    @ParameterizedTest
    @MethodSource("lags")
    void itIsLeftInTimeHoweverItsNeighboursPollsFall(int lagMillis) {
        Plant plant = new Plant(SEED);
        Timeline time = plant.time;
        plant.cluster.start("node");
        time.runFor(15_000);
        plant.add(ID, SOURCE).thenRun(() -> plant.ask(ID, new Join(ID, List.of(new Place(RECEIVER, null)))));
        time.every(500, () -> plant.send(ID, SOURCE));
        time.runFor(3000);
        List<Link> route = plant.copies(ID, SOURCE, RECEIVER).get(0);
        SimOnos onos = plant.cluster.onos();
        onos.devices.get(route.get(0).from()).nextFlowPoll = onos.devices.get(route.get(1).to()).nextFlowPoll
                + lagMillis;
        time.runFor(10_000);

        SimDevice hung = onos.devices.get(route.get(0).to());
        hung.real.isHung = true;
        onos.disconnect(hung);
        time.runFor(25_000);

        assertThat(plant.copies(ID, SOURCE, RECEIVER)).hasSize(1).doesNotContain(route);
    }
}
