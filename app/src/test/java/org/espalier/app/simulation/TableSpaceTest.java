package org.espalier.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.Engine;
import org.espalier.app.engine.request.ImportChannel;
import org.espalier.app.engine.request.Join;
import org.espalier.app.engine.request.Place;
import org.espalier.app.engine.request.Request;
import org.espalier.app.engine.topology.Topology;
import org.espalier.app.model.Ports;
import org.espalier.routing.net.Port;
import org.espalier.routing.policy.ChannelOptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Many channels from A to C, on a ring with chords. What do they take of the tables, and what if those are small? */
class TableSpaceTest {
    private static final int CHANNELS = 160;
    private static final int LIMIT = 100;
    private static final Port SOURCE = new Port("of:a", 1);
    private static final Port RECEIVER = new Port("of:c", 1);

    private final List<ChannelId> ids = IntStream.range(0, CHANNELS)
            .mapToObj(i -> ChannelId.parse("10.0.0.1", "232.1.1." + i)).collect(Collectors.toList());
    private final Map<ChannelId, CompletableFuture<?>> answers = new HashMap<>();
    private Plant plant;
    private Timeline time;

    static LongStream seeds() {
        return LongStream.range(0, 6);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aRestartAddsLessThanATenthToTheFlowsAndLosesNothing(long seed) {
        start(seed);
        importAll();
        // Each flow then has a priority that only the record tells.
        ids.forEach(id -> ask(id, new Join(id, List.of(new Place(new Port("of:b", 1), null)))));
        time.runFor(5000);
        Set<Long> before = plant.flows();
        IntSummaryStatistics counts = new IntSummaryStatistics();
        plant.onSwitchChange = id -> {
            counts.accept(plant.fabric.switches.values().stream().mapToInt(each -> each.flows.size()).sum());
            if (id != null && !isFlowing(id)) {
                time.fail("%s has been lost", id);
            }
        };

        plant.cluster.nodes.get("node").crash();
        plant.cluster.start("node");
        time.runFor(60_000);

        assertThat(plant.flows()).hasSameSizeAs(before).isNotEqualTo(before);
        assertThat(counts.getMax()).isLessThan(before.size() * 11 / 10);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aBurstStopsShortOfAConfiguredLimit(long seed) {
        start(seed);
        SimSwitch last = plant.fabric.switches.get(RECEIVER.switchId());
        last.flowLimit = LIMIT;
        plant.cluster.onos().tell(Topology.Listener::changed);
        time.runFor(100);
        IntSummaryStatistics counts = new IntSummaryStatistics();
        plant.onSwitchChange = id -> counts.accept(last.flows.size());

        importAll();

        assertThat(counts.getMax()).isBetween(LIMIT * 8 / 10, LIMIT);
        assertThatOnlyFlowingChannelsSucceeded();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aLimitIsMeasuredAfterARefusalAndForgottenWhenItIsLifted(long seed) {
        start(seed);
        SimSwitch last = plant.fabric.switches.get(RECEIVER.switchId());
        last.mostFlows = LIMIT;
        Engine engine = plant.cluster.nodes.get("node").engine;

        importAll();
        time.runFor(120_000);

        assertThat(engine.flowLimit(last.id)).contains(LIMIT);
        assertThat(ids.stream().filter(this::isFlowing).count()).isBetween(LIMIT / 3L, (long) LIMIT);

        last.mostFlows = Integer.MAX_VALUE;
        time.runFor(120_000);

        assertThat(engine.flowLimit(last.id)).isEmpty();
        assertThat(ids).allMatch(this::isFlowing);
    }

    private void assertThatOnlyFlowingChannelsSucceeded() {
        answers.forEach((id, answer) ->
                assertThat(answer.handle((done, error) -> error == null ? "" : error.toString()))
                .isCompletedWithValueMatching(why -> isFlowing(id) ? why.isEmpty() : why.contains("of:c is full")));
    }

    private void start(long seed) {
        plant = new Plant(seed);
        time = plant.time;
        plant.cluster.start("node");
        time.runFor(15_000);
    }

    private void importAll() {
        ids.forEach(id -> ask(id, new ImportChannel(id, new Place(SOURCE, null), null,
                Ports.device(SOURCE.switchId()), ChannelOptions.DEFAULTS, List.of(new Place(RECEIVER, null)),
                List.of())));
        time.runFor(20_000);
    }

    private void ask(ChannelId id, Request request) {
        answers.put(id, plant.ask(id, request));
    }

    private boolean isFlowing(ChannelId id) {
        return !plant.copies(id, SOURCE, RECEIVER).isEmpty();
    }
}
