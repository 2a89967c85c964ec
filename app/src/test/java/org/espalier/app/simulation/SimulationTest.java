package org.espalier.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
    @Test
    void everyInvariantHoldsWhateverGoesWrong() {
        assertThat(Simulate.failures(0, 600)).isEmpty();
    }

    /** Each has found a fault that the first thousands do not. A change to what a seed draws makes them ordinary. */
    @ParameterizedTest
    @ValueSource(longs = {10634, 11801, 15532, 18259, 32451, 62131, 69011, 81380, 83547, 95586})
    void rareOrderingsHoldToo(long seed) {
        assertThat(Simulate.failure(seed, Simulation.Sabotage.NONE)).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
    void whatTheEngineReliesOnCannotBreakUnnoticed(Simulation.Sabotage sabotage) {
        assertThat(LongStream.range(0, 1000).mapToObj(seed -> Simulate.failure(seed, sabotage))
                .anyMatch(Optional::isPresent)).isTrue();
    }

    @Test
    void aSeedReplaysExactly() {
        for (long seed = 0; seed < 10; seed++) {
            assertThat(story(seed)).hasSizeGreaterThan(20).isEqualTo(story(seed));
        }
    }

    private static List<String> story(long seed) {
        List<String> lines = new ArrayList<>();
        new Simulation(seed, Simulation.Sabotage.NONE, lines::add).run();
        return lines;
    }
}
