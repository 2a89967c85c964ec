package org.espalier.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.request.Join;
import org.espalier.app.engine.request.Place;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One port joins many streams at once, and then one more every tenth of a second. Times are the simulation's own. */
class JoinBurstTest {
    private static final Port SOURCE = new Port("of:a", 1);
    private static final Port RECEIVER = new Port("of:c", 1);
    private static final int AT_ONCE = 40;
    private static final int CHANNELS = 100;
    private static final long GAP_MILLIS = 100;

    private final List<CompletableFuture<?>> answers = new ArrayList<>();
    private Plant plant;

    static LongStream seeds() {
        return LongStream.range(0, 5);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void allStreamsComeBeforeAnyUpdateGoesOn(long seed) {
        startBurst(seed);
        goOnJoining(12);

        assertThat(IntStream.range(0, answers.size())).allMatch(number -> !ways(number).isEmpty());
        assertThat(answers).noneMatch(CompletableFuture::isDone);
        plant.time.runFor(1000);
        assertThat(answers).allSatisfy(answer -> assertThat(answer).isCompleted());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void joinsThatNeverStopDoNotHoldTheFirstOnesBackForEver(long seed) {
        startBurst(seed);
        goOnJoining(30);

        assertThat(answers.subList(0, AT_ONCE)).allSatisfy(answer -> assertThat(answer).isCompleted());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aRepairDoesNotWaitForTheBurstToEnd(long seed) {
        startBurst(seed);
        goOnJoining(2);

        Link link = ways(0).get(0).get(0);
        plant.fabric.cut.addAll(List.of(link, link.reversed()));
        plant.cluster.onos().devices.values().forEach(plant.cluster.onos()::reportPorts);
        goOnJoining(12);

        assertThat(IntStream.range(0, AT_ONCE)).allMatch(number -> ways(number).size() == 1);
    }

    private void startBurst(long seed) {
        plant = new Plant(seed);
        plant.cluster.start("node");
        plant.time.runFor(8000);
        IntStream.range(0, CHANNELS).forEach(number -> plant.discover(channel(number), SOURCE));
        plant.time.runFor(3000);
        IntStream.range(0, AT_ONCE).forEach(number -> joinNext());
        plant.time.runFor(GAP_MILLIS);
    }

    private void goOnJoining(int joins) {
        for (int i = 0; i < joins; i++) {
            joinNext();
            plant.time.runFor(GAP_MILLIS);
        }
    }

    private void joinNext() {
        ChannelId id = channel(answers.size());
        answers.add(plant.ask(id, new Join(id, List.of(new Place(RECEIVER, null)))));
    }

    private List<List<Link>> ways(int number) {
        return plant.copies(channel(number), SOURCE, RECEIVER);
    }

    private static ChannelId channel(int number) {
        return ChannelId.parse("10.0.0.1", "239.1.1." + number);
    }
}
