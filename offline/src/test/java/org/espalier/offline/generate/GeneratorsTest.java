package org.espalier.offline.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.espalier.offline.topology.Connectivity;
import org.espalier.offline.topology.Topology;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.junit.jupiter.api.Test;

class GeneratorsTest {
    @Property(seed = "1", tries = 60)
    void everyNetworkIsConnectedAndHasItsSize(@ForAll long seed, @ForAll @IntRange(min = 4, max = 300) int size) {
        Random random = new Random(seed);
        for (Topology topology : List.of(FlatNetworks.waxman(size, 0.05, 0.15, random),
                FlatNetworks.doarLeslie(size, 3, 0.15, random), FlatNetworks.powerLaw(size, 3, random),
                TransitStub.ofSize(size).generate(random))) {
            assertThat(Connectivity.mainland(topology.network()).switches()).hasSize(size);
            assertThat(topology.cables()).map(link -> List.of(link.from(), link.to())).doesNotHaveDuplicates();
        }
    }

    @Test
    void doarLeslieKeepsItsDegreeAndOnlyThePowerLawHasHubs() {
        Network flat = FlatNetworks.doarLeslie(1000, 5, 0.15, new Random(1)).network();
        Network powerLaw = FlatNetworks.powerLaw(1000, 5, new Random(1)).network();
        assertThat(flat.links().size() / 1000.0).isCloseTo(5, within(0.3));
        assertThat(powerLaw.links().size() / 1000.0).isCloseTo(5, within(0.3));
        assertThat(flat.switches()).allMatch(id -> flat.linksFrom(id).size() < 25);
        assertThat(powerLaw.switches()).anyMatch(id -> powerLaw.linksFrom(id).size() > 50);
    }

    @Test
    void eachStubHasOneLinkOut() {
        Network network = new TransitStub(1000, 10, 40).generate(new Random(1)).network();
        Map<String, List<Link>> exits = network.links().stream()
                .filter(link -> !network.domain(link.from()).equals(network.domain(link.to())))
                .collect(Collectors.groupingBy(link -> network.domain(link.from()).orElseThrow()));
        exits.keySet().removeIf(domain -> !domain.startsWith(TransitStub.STUB_PREFIX));
        assertThat(exits.values()).hasSize(120).allMatch(links -> links.size() == 1);
    }
}
