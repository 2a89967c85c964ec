package org.espalier.app.north.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.espalier.api.AlarmInfo;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelInfo;
import org.espalier.app.engine.health.Checkup;
import org.espalier.app.engine.health.Symptom;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Interest;
import org.espalier.app.model.Origin;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.ChannelOption;
import org.espalier.routing.policy.ChannelOptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchChannelsTest {
    private static final Network NETWORK = Network.builder().addCable(new Link(new Port("1", 2), new Port("2", 2)))
            .addSwitch("3").name("1", "Oslo").name("2", "Zürich").name("3", "Island").build();
    private static final Symptom CUT_OFF = new Symptom(AlarmInfo.Kind.RECEIVER_UNSERVED, "no path");
    private static final Symptom FULL = new Symptom(AlarmInfo.Kind.CHANNEL_FAILED, "a table is full");
    /** Every hundredth reaches Zürich, and every thousandth fails to reach the island too. */
    private static final List<Checkup> CHANNELS = IntStream.range(0, 10_000).map(i -> 9999 - i)
            .mapToObj(SearchChannelsTest::checkup).collect(Collectors.toList());

    @ParameterizedTest
    @CsvSource({"'', false, 10000, 232.0.0.0", "OSLO shortest, false, 10000, 232.0.0.0", "zür, false, 100, 232.0.0.0",
        "zür  232.0.1., false, 3, 232.0.1.44", "'', true, 11, 232.0.0.0", "232.0.0.7, true, 1, 232.0.0.7",
        "NEWS, false, 1, 232.0.0.9", "unserved, false, 10, 232.0.0.0", "idle, false, 9899, 232.0.0.1",
        "channel-failed, false, 1, 232.0.0.7", "ID 232.0.3., false, 1, 232.0.3.232"})
    void countsAllThatFitAndGivesTheFirst(String query, boolean troubled, int total, String first) {
        SearchChannels.Found found = new SearchChannels(
                query.replace("ID", AlarmInfo.idOf(CUT_OFF.kind(), CUT_OFF.cause())), troubled, 5)
                .among(CHANNELS, NETWORK);

        assertThat(found.total()).isEqualTo(total);
        assertThat(found.first()).hasSize(Math.min(5, total)).extracting(ChannelSummary::id).isSorted()
                .startsWith(ChannelId.parse("10.0.0.1", first));
    }

    private static Checkup checkup(int number) {
        return new Checkup(channel(number), ChannelInfo.Status.INSTALLED, null,
                number == 7 ? Set.of(FULL) : number % 1000 == 0 ? Set.of(CUT_OFF) : Set.of(), null);
    }

    private static Channel channel(int number) {
        Planner planner = new Planner(NETWORK);
        Channel channel = new Channel(ChannelId.parse("10.0.0.1", "232.0." + number / 256 + "." + number % 256), false,
                Origin.source(new Port("1", 1), null), Map.of(),
                new Plan("1", ChannelOptions.DEFAULTS.with(ChannelOption.NAME, number == 9 ? "Late News" : "none")));
        return channel.with(new Port("2", 1), number % 100 == 0 ? Interest.NONE.withPort() : Interest.NONE, planner)
                .with(new Port("3", 1), number % 1000 == 0 ? Interest.NONE.withPort() : Interest.NONE, planner);
    }
}
