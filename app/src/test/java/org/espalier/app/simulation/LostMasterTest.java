package org.espalier.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.request.Join;
import org.espalier.app.engine.request.Place;
import org.espalier.app.engine.request.RemoveChannel;
import org.espalier.routing.net.Port;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The switches' master crashes before it has backed up the channels' flows, so that ONOS forgets them. */
class LostMasterTest {
    private static final Port SOURCE = new Port("of:a", 1);
    private static final Port RECEIVER = new Port("of:c", 1);
    private static final List<ChannelId> CHANNELS = IntStream.range(0, 12)
            .mapToObj(number -> ChannelId.parse("10.0.0.1", "239.1.1." + number)).collect(Collectors.toList());

    private Plant plant;
    private SimOnos onos;

    static LongStream seeds() {
        return LongStream.range(0, 5);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noPollTakesAStreamAwayAndThePurgeGoesOnAfterwards(long seed) {
        joinAndCrash(seed, "master");
        List<ChannelId> broken = new ArrayList<>();
        plant.onSwitchChange = any -> CHANNELS.stream().filter(id -> copies(id) != 1).forEach(broken::add);
        plant.time.every(100, () -> onos.devices.values().forEach(device -> device.nextFlowPoll = 0));
        plant.time.runFor(20_000);

        assertThat(broken).isEmpty();
        assertThat(onos.allowsExtraneous).isFalse();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aRemovalThatIsConfirmedHasStoppedTheStream(long seed) {
        joinAndCrash(seed, "other");
        List<CompletableFuture<Integer>> copiesAtAnswer = CHANNELS.stream()
                .map(id -> plant.ask(id, new RemoveChannel(id)).thenApply(done -> copies(id)))
                .collect(Collectors.toList());
        plant.time.runFor(10_000);

        assertThat(copiesAtAnswer).allSatisfy(copies -> assertThat(copies).isCompletedWithValue(0));
    }

    private void joinAndCrash(long seed, String owner) {
        plant = new Plant(seed);
        onos = plant.cluster.onos();
        List.of("master", "other").forEach(plant.cluster::start);
        plant.time.runFor(10_000);
        SimNode master = plant.cluster.nodes.get("master");
        onos.devices.values().forEach(device -> onos.changeMaster(device, master));
        IntStream.range(0, SimCluster.PARTITIONS)
                .forEach(partition -> plant.cluster.moveTo(partition, plant.cluster.nodes.get(owner)));
        plant.time.runFor(20_001);
        CHANNELS.forEach(id -> plant.add(id, SOURCE)
                .thenRun(() -> plant.ask(id, new Join(id, List.of(new Place(RECEIVER, null))))));
        plant.time.runFor(1900);
        assertThat(CHANNELS).allMatch(id -> copies(id) == 1);
        master.crash();
    }

    private int copies(ChannelId id) {
        return plant.copies(id, SOURCE, RECEIVER).size();
    }
}
