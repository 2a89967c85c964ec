package org.espalier.offline.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.espalier.offline.study.Tally.Ratio;
import org.espalier.offline.study.report.Table.Cell;
import org.junit.jupiter.api.Test;

class TrialsTest {
    private static final Sheet SHEET = Sheet.of("coin", "", "", "");

    private static Cell tosses(long seed) {
        return new Trials(seed, 10, Optional.empty(), (name, done, total) -> { }).run(Family.F100, List.of(SHEET),
                (random, tally) -> random.doubles(20 + random.nextInt(20))
                        .forEach(toss -> tally.count(SHEET, "heads", "share", toss < 0.3))).get(0).cells().get(0);
    }

    @Test
    void theMarginOfAMeanIsStudentsInterval() {
        List<Ratio> values = List.of(new Ratio(1, 1), new Ratio(2, 1), new Ratio(3, 1), new Ratio(6, 1));
        assertThat(Ratio.margin(values)).isCloseTo(3.182 * Math.sqrt(14.0 / 3 / 4), within(0.01));
    }

    @Test
    void about95PercentOfIntervalsHoldTheTruth() {
        assertThat(LongStream.range(0, 1000).mapToObj(TrialsTest::tosses)
                .filter(cell -> Math.abs(cell.value() - 0.3) <= cell.margin()).count()).isBetween(925L, 975L);
    }
}
