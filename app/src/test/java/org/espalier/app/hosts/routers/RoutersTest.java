package org.espalier.app.hosts.routers;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.espalier.app.hosts.profiles.Profile;
import org.espalier.app.hosts.profiles.Profiles;
import org.espalier.app.model.SourceFilter;
import org.espalier.routing.net.Port;
import org.junit.jupiter.api.Test;
import org.onlab.packet.IpAddress;

class RoutersTest {
    private static final IpAddress GROUP = IpAddress.valueOf("239.1.1.1");
    private static final IpAddress ONE = IpAddress.valueOf("10.0.0.1");
    private static final IpAddress OTHER = IpAddress.valueOf("10.0.0.2");

    @Test
    void ofThePortsThatHearOneRouterInOneVlanTheFirstIsActive() {
        RouterPorts routers = new RouterPorts(Set.of(), Map.of(ONE, Map.of(port(1), 9L, port(2), 5L,
                port(1).onVlan(100), 9L), OTHER, Map.of(port(3), 9L)));

        assertThat(routers.all()).filteredOn(routers::isActive).containsOnly(port(2), port(3), port(1).onVlan(100));
        assertThat(routers.inPlaceOf(port(1))).isEqualTo(port(2));
        assertThat(new RouterPorts(Set.of(port(1)), Map.of(ONE, Map.of(port(1), 9L, port(2), 5L))).inPlaceOf(port(2)))
                .isEqualTo(port(1));
    }

    @Test
    void everyPortHasAnActiveOneAndNoTwoActiveOnesHearTheSameRouter() {
        Random random = new Random(13);
        for (int round = 0; round < 2000; round++) {
            Map<IpAddress, Map<Port, Long>> heard = new HashMap<>();
            for (int sign = 0; sign < 7; sign++) {
                heard.computeIfAbsent(IpAddress.valueOf(1 + random.nextInt(4)), key -> new HashMap<>())
                        .put(port(random.nextInt(5)), (long) random.nextInt(9));
            }
            RouterPorts routers = new RouterPorts(Set.of(port(random.nextInt(9))), heard);

            assertThat(routers.all()).allMatch(port -> routers.isActive(routers.inPlaceOf(port)));
            assertThat(heard.values()).as("%s", heard)
                    .allMatch(ports -> ports.keySet().stream().filter(routers::isActive).count() <= 1);
        }
    }

    @Test
    void aRouterIsAskedForJustWhatSomeOtherPortOfItsVlanWants() {
        Random random = new Random(13);
        for (int round = 0; round < 500; round++) {
            Map<Port, SourceFilter> members = new HashMap<>();
            for (int member = random.nextInt(6); member > 0; member--) {
                members.put(port(random.nextInt(4)).onVlan(random.nextInt(4) == 0 ? 100 : Port.UNTAGGED),
                        new SourceFilter(random.nextBoolean(), random.ints(1 + random.nextInt(3), 1, 5)
                                .mapToObj(IpAddress::valueOf).collect(Collectors.toSet())));
            }
            SourceFilter merged = Proxy.merged(port(0), members, Profiles.NONE.of(GROUP), RouterPorts.NONE)
                    .orElse(SourceFilter.NONE);

            IntStream.rangeClosed(1, 5).mapToObj(IpAddress::valueOf).forEach(source -> assertThat(merged.passes(source))
                    .isEqualTo(members.keySet().stream().anyMatch(port -> !port.isTagged() && port.number() != 0
                            && members.get(port).passes(source))));
        }
    }

    @Test
    void aGroupWithAMulticastVlanIsAskedForOnlyThere() throws IOException {
        Profile profile = Profiles.parse(new ObjectMapper().readTree("{\"239.0.0.0/8\": {\"multicastVlan\": 100}}"))
                .of(GROUP);
        Map<Port, SourceFilter> members = Map.of(port(1).onVlan(200), SourceFilter.ALL);

        assertThat(Proxy.merged(port(9).onVlan(100), members, profile, RouterPorts.NONE)).contains(SourceFilter.ALL);
        assertThat(Proxy.merged(port(9).onVlan(200), members, profile, RouterPorts.NONE)).isEmpty();
    }

    private static Port port(int number) {
        return new Port("A", number);
    }
}
