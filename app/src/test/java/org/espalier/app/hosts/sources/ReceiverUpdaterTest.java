package org.espalier.app.hosts.sources;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.ChannelId;
import org.espalier.app.hosts.profiles.Profiles;
import org.espalier.app.hosts.routers.RouterPorts;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Origin;
import org.espalier.app.model.SourceFilter;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.ChannelOptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onlab.packet.IpAddress;

/** Who gets which source, by VLAN and by router, in a tree for each source and in a shared one alike. */
class ReceiverUpdaterTest {
    private static final IpAddress GROUP = IpAddress.valueOf("239.1.1.1");
    private static final IpAddress ROUTER = IpAddress.valueOf("10.0.0.254");
    private static final String SWITCH = "of:0000000000000001";

    private final Planner planner = new Planner(Network.builder().addSwitch(SWITCH).build());
    private final Map<Port, SourceFilter> members = new HashMap<>();
    private RouterPorts routers = RouterPorts.NONE;
    private Profiles profiles = Profiles.NONE;

    @ParameterizedTest
    @CsvSource({"{}, 1, 2", "{}, 1.0, 2", "{}, 1.100, 2.100 3.100", "{}, 2.100, 3.100", "{}, 1.300, ''",
        "{\"multicastVlan\": 100}, 1.100, 1.200 2 2.100 3.100", "{\"multicastVlan\": 100}, 3.200, 1.200",
        "{\"multicastVlan\": 0}, 2.0, 1.200 2.100 3.100"})
    void aStreamStaysInItsVlanUnlessThatIsTheMulticastVlan(String profile, String entry, String expected)
            throws IOException {
        use(profile);
        Stream.of("1.200", "2", "2.100", "3.100").forEach(port -> members.put(port(port), SourceFilter.ALL));

        assertAudience(entry, expected);
    }

    @ParameterizedTest
    @CsvSource({"1, 2 5 6", "1.100, 5.100", "5, 2", "6, 2"})
    void routersGetTheLocalStreamsOfTheirVlan(String entry, String expected) throws IOException {
        use("{\"forbiddenPorts\": [\"" + port("7") + "\"]}");
        members.put(port("2"), SourceFilter.ALL);
        routers = new RouterPorts(Set.of(port("5"), port("5.100"), port("6"), port("7.100")), Map.of());

        assertAudience(entry, expected);
    }

    @ParameterizedTest
    @CsvSource({"1, 6 7", "5, 7", "6, 7", "7, 6"})
    void twoPortsToOneRouterAreOneLinkWhateverIsJoinedThere(String entry, String expected) {
        Stream.of("5", "6", "7").forEach(port -> members.put(port(port), SourceFilter.ALL));
        routers = new RouterPorts(Set.of(port("7")), Map.of(ROUTER, Map.of(port("5"), 2L, port("6"), 1L)));

        assertAudience(entry, expected);
    }

    private void assertAudience(String entry, String expected) {
        IpAddress source = IpAddress.valueOf("10.0.0.1");
        Plan plan = new Plan(SWITCH, ChannelOptions.DEFAULTS);
        ReceiverUpdater updater = new ReceiverUpdater(group -> members, family -> routers, () -> profiles, null);
        Origin senders = Origin.senders(Map.of(source, port(entry), IpAddress.valueOf("10.0.0.2"), port("9"),
                IpAddress.valueOf("10.0.0.3"), port("9.100")));
        for (Channel channel : List.of(new Channel(ChannelId.anySource(GROUP), true, senders, Map.of(), plan),
                new Channel(ChannelId.of(source, GROUP), true, Origin.source(port(entry), null), Map.of(), plan))) {
            Channel fitted = updater.fit(channel, planner, new HashMap<>());

            assertThat(updater.fits(fitted)).isTrue();
            assertThat(new FindAudience(source, GROUP).answer(List.of(fitted), port -> true).receivers())
                    .as("%s", channel.id())
                    .containsExactlyInAnyOrderElementsOf(Splitter.on(' ').omitEmptyStrings().splitToList(expected)
                            .stream().map(ReceiverUpdaterTest::port).collect(Collectors.toList()));
        }
    }

    private void use(String profile) throws IOException {
        profiles = Profiles.parse(new ObjectMapper().readTree("{\"239.0.0.0/8\": " + profile + "}"));
    }

    private static Port port(String text) {
        return Port.parse(SWITCH + "/" + text);
    }
}
