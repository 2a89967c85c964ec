package org.espalier.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.request.Join;
import org.espalier.app.engine.request.Leave;
import org.espalier.app.engine.request.Place;
import org.espalier.app.engine.request.Request;
import org.espalier.app.model.Channel;
import org.espalier.app.model.record.ChannelRecord;
import org.espalier.routing.net.Port;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A port leaves a channel before its join is over, while another stays. Times are the simulation's own. */
class ZappingTest {
    private static final ChannelId ID = ChannelId.parse("10.0.0.1", "239.1.1.1");
    private static final Port SOURCE = new Port("of:a", 1);
    private static final Port STAYER = new Port("of:b", 1);
    private static final Port ZAPPER = new Port("of:c", 1);
    private static final Port NEIGHBOUR = new Port("of:c", 2);
    /** Far longer than the switches take. */
    private static final long SLOW_MILLIS = 2000;

    private final List<CompletableFuture<?>> answers = new ArrayList<>();
    private Plant plant;
    private Timeline time;

    static LongStream seeds() {
        return LongStream.range(0, 10);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aLeaveDoesNotWaitForItsJoinToBeStored(long seed) {
        start(seed);
        Set<Long> before = plant.flows();
        plant.store.extraMillis = SLOW_MILLIS;
        ask(join(ZAPPER));
        assertThat(comesWithin(SLOW_MILLIS / 2, () -> gets(ZAPPER))).isTrue();

        ask(leave(ZAPPER));
        assertThat(comesWithin(SLOW_MILLIS / 2, () -> !gets(ZAPPER))).isTrue();

        assertThat(comesWithin(10 * SLOW_MILLIS, () -> gets(ZAPPER))).isFalse();
        assertThat(plant.flows()).isEqualTo(before);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aJoinThatHasBeenLeftIsNotCarriedOut(long seed) {
        start(seed);
        plant.store.extraMillis = SLOW_MILLIS;
        // With another channel under way, a join has no head start.
        add(ChannelId.parse("10.0.0.1", "239.1.1.2"));
        ask(join(ZAPPER));
        time.runFor(SLOW_MILLIS / 2);

        ask(leave(ZAPPER));

        assertThat(comesWithin(10 * SLOW_MILLIS, () -> gets(ZAPPER))).isFalse();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aLeaveDoesNotWaitForWhatItsJoinHasOverriddenToGo(long seed) {
        start(seed);
        ask(join(NEIGHBOUR));
        time.runFor(SLOW_MILLIS);
        SimDevice device = plant.cluster.onos().devices.get(ZAPPER.switchId());
        // The switch stalls while it removes the flows that the join has overridden.
        plant.onSwitchChange = id ->
                device.isStalled = device.flows.values().stream().anyMatch(flow -> flow.isBeingRemoved);
        ask(join(ZAPPER));
        assertThat(comesWithin(SLOW_MILLIS, () -> device.isStalled)).isTrue();
        String joined = record();

        ask(leave(ZAPPER));
        assertThat(comesWithin(SLOW_MILLIS, () -> !record().equals(joined))).isTrue();

        plant.onSwitchChange = id -> { };
        device.isStalled = false;
        time.runFor(SLOW_MILLIS);
        assertThat(List.of(gets(ZAPPER), gets(NEIGHBOUR))).containsExactly(false, true);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aPortThatJoinsInTheSameUpdateKeepsItsStream(long seed) {
        start(seed);
        plant.store.extraMillis = SLOW_MILLIS;
        ask(join(ZAPPER));
        ask(join(NEIGHBOUR));
        assertThat(comesWithin(SLOW_MILLIS / 2, () -> gets(NEIGHBOUR))).isTrue();

        ask(leave(ZAPPER));

        assertThat(comesWithin(10 * SLOW_MILLIS, () -> !gets(NEIGHBOUR))).isFalse();
        assertThat(gets(ZAPPER)).isFalse();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aPortThatZapsBackGetsTheStream(long seed) {
        start(seed);
        plant.store.extraMillis = SLOW_MILLIS;
        for (Request request : List.of(join(ZAPPER), leave(ZAPPER), join(ZAPPER))) {
            ask(request);
            time.runFor(SLOW_MILLIS / 4);
        }

        time.runFor(10 * SLOW_MILLIS);
        assertThat(gets(ZAPPER)).isTrue();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void inABurstAStreamThatIsSendingComesAndGoesWithoutWaitingForTheStore(long seed) {
        start(seed);
        answers.add(plant.onOwner(ID, engine -> engine.change(ID, (current, planner) -> current.map(channel ->
                new Channel(ID, true, channel.origin(), channel.interests(), channel.plan())))));
        time.runFor(SLOW_MILLIS);
        plant.store.extraMillis = SLOW_MILLIS;
        IntStream.range(2, 40).forEach(group -> add(ChannelId.parse("10.0.0.1", "239.1.1." + group)));
        ask(join(ZAPPER));
        assertThat(comesWithin(SLOW_MILLIS / 2, () -> gets(ZAPPER))).isTrue();

        ask(leave(ZAPPER));

        assertThat(comesWithin(SLOW_MILLIS / 10, () -> !gets(ZAPPER))).isTrue();
        time.runFor(10 * SLOW_MILLIS);
    }

    @AfterEach
    void everyRequestHasSucceeded() {
        assertThat(answers).allSatisfy(answer -> assertThat(answer).isCompleted());
    }

    private void start(long seed) {
        plant = new Plant(seed);
        time = plant.time;
        plant.cluster.start("node");
        time.runFor(8000);
        add(ID);
        ask(join(STAYER));
        time.runFor(3000);
        plant.onSwitchChange = id -> {
            if (!gets(STAYER)) {
                time.fail("%s has lost its stream", STAYER);
            }
        };
    }

    private void add(ChannelId id) {
        answers.add(plant.add(id, SOURCE));
    }

    private void ask(Request request) {
        answers.add(plant.ask(ID, request));
    }

    private static Request join(Port port) {
        return new Join(ID, List.of(new Place(port, null)));
    }

    private static Request leave(Port port) {
        return new Leave(ID, List.of(new Place(port, null)));
    }

    private boolean comesWithin(long millis, BooleanSupplier condition) {
        for (long end = time.now() + millis; time.now() < end && !condition.getAsBoolean();) {
            time.runFor(1);
        }
        return condition.getAsBoolean();
    }

    private boolean gets(Port port) {
        return !plant.copies(ID, SOURCE, port).isEmpty();
    }

    private String record() {
        return plant.store.map(ChannelRecord.MAP).get(ID.toString()).text;
    }
}
