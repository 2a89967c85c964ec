package org.espalier.app.engine.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.espalier.app.engine.dataplane.Counter;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.layout.Installation;
import org.espalier.routing.layout.Layout;
import org.espalier.routing.layout.Leg;
import org.espalier.routing.layout.Sender;
import org.espalier.routing.layout.Update;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;
import org.espalier.routing.net.Route;
import org.junit.jupiter.api.Test;

/** A meter on the line A-B-C-D, whose switches are polled every five seconds, each at a moment of its own. */
class MeterTest {
    private static final List<String> SWITCHES = List.of("A", "B", "C", "D");
    private static final int STEP = 100;
    private static final int FRAME_BYTES = 250;

    private final Meter meter = new Meter();
    private final Map<String, Double> passed = new HashMap<>();
    private final Map<String, Integer> phases = new HashMap<>(Map.of("A", 0, "B", 1200, "C", 2500, "D", 4900));
    private final Map<Long, Double> counts = new HashMap<>();
    private final Map<Long, Counter> polled = new HashMap<>();
    private Installation installed = line(1);
    private long installedAt;
    private double bookedMbps;
    private long now;

    @Test
    void aSteadyStreamHasItsRateAndAHistory() {
        run(200_000, time -> 1000, () -> { });

        assertThat(meter.isFresh(now)).isTrue();
        assertThat(meter.rate().packetsPerSecond()).isEqualTo(1000);
        assertThat(meter.rate().bitsPerSecond()).isEqualTo(2e6);
        assertThat(meter.rate().recentBitsPerSecond()).hasSize(24).containsOnly(2_000_000L);
        assertThat(meter.isFresh(now + 21_000)).isFalse();
    }

    @Property(seed = "3", tries = 200)
    void theHistoryEndsWithTheRate(@ForAll @IntRange(min = 1, max = 100_000) int packetsPerSecond) {
        MeterTest line = new MeterTest();
        line.run(12_000, time -> packetsPerSecond, () -> { });

        assertThat(line.meter.rate().recentBitsPerSecond()).endsWith((long) line.meter.rate().bitsPerSecond());
    }

    @Property(seed = "1", tries = 60)
    void silenceShowsWithinTwelveSecondsAndEndsWithinSeven(@ForAll @IntRange(min = 60, max = 160) int steps) {
        MeterTest line = new MeterTest();
        line.run(steps * STEP, time -> 1000, () -> assertThat(line.meter.isSilent()).isFalse());
        line.run(12_000, time -> 0, () -> assertThat(line.meter.lossyLinks()).isEmpty());
        assertThat(line.meter.isSilent()).isTrue();
        line.move();
        line.run(20_000, time -> 0, () -> assertThat(line.meter.isSilent()).isTrue());
        line.run(7000, time -> 1000, () -> { });
        assertThat(line.meter.isSilent()).isFalse();
    }

    @Property(seed = "2", tries = 150)
    void aStreamThatLosesNothingIsNeverSuspected(@ForAll long seed) {
        Random random = new Random(seed);
        MeterTest line = new MeterTest();
        SWITCHES.forEach(id -> line.phases.put(id, random.nextInt(50) * STEP));
        for (int stretch = 0; stretch < 20; stretch++) {
            int period = (1 + random.nextInt(60)) * STEP;
            int burst = 1 + random.nextInt(period);
            int rate = 10 + random.nextInt(5000);
            line.run((35 + random.nextInt(200)) * STEP, time -> time % period < burst ? rate : 0, () -> {
                assertThat(line.meter.lossyLinks()).isEmpty();
                assertThat(line.meter.isOverBooking()).isFalse();
            });
            if (random.nextInt(3) == 0) {
                line.move();
            }
        }
    }

    @Test
    void movesAreNoSilence() {
        for (int move = 0; move < 100; move++) {
            run(700 + move * STEP, time -> 2, () -> assertThat(meter.isSilent()).isFalse());
            move();
        }
    }

    @Test
    void onlyTheLinkThatLosesIsBlamedAndOnlyWhileItDoes() {
        run(20_000, time -> 1000, () -> { });
        passed.put("C", 0.8);
        run(57_000, time -> 1000, () -> assertThat(meter.lossyLinks()).allMatch(link -> link.to().equals("C")));
        assertThat(meter.lossyLinks()).hasSize(1);
        passed.clear();
        run(17_000, time -> 1000, () -> { });
        assertThat(meter.lossyLinks()).isEmpty();
    }

    @Test
    void aSourceIsOverItsBookingOnlyIfClearlyAndForTwoPolls() {
        bookedMbps = 2;
        run(20_000, time -> 1050, () -> assertThat(meter.isOverBooking()).isFalse());
        run(5000, time -> 2000, () -> assertThat(meter.isOverBooking()).isFalse());
        run(7000, time -> 2000, () -> { });
        assertThat(meter.isOverBooking()).isTrue();
        run(12_000, time -> 1000, () -> { });
        assertThat(meter.isOverBooking()).isFalse();
    }

    @Test
    void countersThatStartAgainGiveNoWildRate() {
        run(20_000, time -> 1000, () -> { });
        counts.clear();
        installedAt = now;
        run(20_000, time -> 1000, () -> assertThat(meter.rate().packetsPerSecond()).isEqualTo(1000));
    }

    private void run(int millis, IntToDoubleFunction packetsPerSecond, Runnable check) {
        for (int time = 0; time < millis; time += STEP) {
            now += STEP;
            double packets = packetsPerSecond.applyAsDouble(time) * STEP / 1000;
            for (String id : SWITCHES) {
                packets *= passed.getOrDefault(id, 1.0);
                long flow = idOf(installed.flows().stream().filter(each -> each.switchId().equals(id)).findAny().get());
                long count = counts.merge(flow, packets, Double::sum).longValue();
                if (now % 5000 == phases.get(id)) {
                    polled.put(flow, new Counter(count, count * FRAME_BYTES, now - installedAt));
                }
            }
            if (now % 2000 == 0) {
                meter.watch(installed, MeterTest::idOf);
                meter.read(polled, bookedMbps, now);
                check.run();
            }
        }
    }

    private void move() {
        installed = line(installed.revision() + 1);
        installedAt = now;
    }

    private static long idOf(Flow flow) {
        return flow.priority() * 1000L + flow.switchId().charAt(0);
    }

    private static Installation line(long revision) {
        List<Link> links = IntStream.range(0, 3)
                .mapToObj(i -> new Link(new Port(SWITCHES.get(i), 3), new Port(SWITCHES.get(i + 1), 2)))
                .collect(Collectors.toList());
        return Update.byEpoch(Installation.NOTHING, new Layout(List.of(Sender.at(new Port("A", 1))),
                List.of(Leg.of(new Route("A", links), 1)), List.of(new Port("D", 1)), Set.of()), revision).result();
    }
}
