package org.espalier.app.engine.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.app.model.Ports;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;
import org.junit.jupiter.api.Test;

class SharedSegmentsTest {
    private final SharedSegments segments = new SharedSegments();

    @Test
    void cablesAndParallelCablesAreNotShared() {
        segments.update(links("A/1>B/1 B/1>A/1 A/2>B/2 B/2>A/2 B/3>C/1"), link -> true);
        assertThat(segments.neighbours()).isEmpty();
    }

    @Test
    void oneProbeFromAThirdPortIsEnough() {
        segments.update(links("A/1>B/1 B/1>A/1 C/1>A/1 A/2>C/2"), link -> true);
        assertThat(shared()).containsExactlyInAnyOrder("A/1", "B/1", "C/1");
        assertThat(segments.touches(Ports.parseLink("B/1>A/1"))).isTrue();
        assertThat(segments.touches(Ports.parseLink("A/2>C/2"))).isFalse();
    }

    @Test
    void aThirdSwitchCountsUntilItIsKnownToHaveLeft() {
        Set<Link> two = links("A/1>B/1 B/1>A/1");
        segments.update(links("A/1>B/1 B/1>A/1 A/1>C/1 C/1>A/1 B/1>C/1 C/1>B/1"), link -> false);
        segments.update(two, link -> false);
        assertThat(shared()).containsExactlyInAnyOrder("A/1", "B/1", "C/1");
        segments.update(two, link -> link.touches("C"));
        assertThat(shared()).isEmpty();
    }

    @Test
    void aPortThatHasHadOneNeighbourAfterAnotherIsNotShared() {
        segments.update(links("A/1>B/1 B/1>A/1"), link -> false);
        segments.update(links("A/1>C/1 C/1>A/1"), link -> false);
        assertThat(shared()).isEmpty();
    }

    private Stream<String> shared() {
        return segments.neighbours().keySet().stream().map(Port::toString);
    }

    private static Set<Link> links(String text) {
        return Stream.of(text.split(" ")).map(Ports::parseLink).collect(Collectors.toSet());
    }
}
