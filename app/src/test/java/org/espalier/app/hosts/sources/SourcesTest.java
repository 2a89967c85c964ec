package org.espalier.app.hosts.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.espalier.api.ChannelId;
import org.espalier.app.hosts.membership.MembershipSettings;
import org.espalier.app.hosts.profiles.Profiles;
import org.espalier.app.hosts.routers.RouterPorts;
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
import org.junit.jupiter.api.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.net.HostId;

class SourcesTest {
    private static final IpAddress GROUP = IpAddress.valueOf("239.1.1.1");
    private static final Inflow AT_A = new Inflow(new Port("A", 1), IpAddress.valueOf("10.0.0.1"), GROUP);
    private static final Inflow AT_B = new Inflow(new Port("B", 1), AT_A.source, GROUP);
    private static final long IDLE = 210_000;

    private final Planner planner = new Planner(Network.builder().addSwitch("A").addSwitch("B")
            .addCable(new Link(new Port("A", 2), new Port("B", 2))).build());
    private final Activity activity = new Activity(null, null);
    private long now;
    private boolean isPairedByHand;
    private final Sources sources = new Sources(new MembershipSettings(), () -> Profiles.NONE, activity, port -> true,
            any -> isPairedByHand, () -> now);
    private final ChannelId id = sources.channelFor(AT_A, List.of());
    private final Channel channel = sources.admit(id, Optional.empty(), AT_A, planner);

    @Test
    void onePortCannotUseUpAGroupsSources() {
        List<Channel> channels = new ArrayList<>();
        for (int source = 1; source <= 768; source++) {
            Inflow inflow = new Inflow(AT_A.port, IpAddress.valueOf(source), GROUP);
            channels.add(sources.admit(sources.channelFor(inflow, channels), Optional.empty(), inflow, planner));
        }

        assertThatThrownBy(() -> sources.channelFor(AT_A, channels)).hasMessageContaining("A/1 has its share");
        assertThat(sources.channelFor(AT_B, channels)).isEqualTo(id);
    }

    @Test
    void aSourceMovesOnlyOnceItsOldPortIsSilent() {
        activity.saw(AT_A);
        poll(20_000, Map.of(AT_A, 7L));
        poll(28_000, Map.of(AT_A, 7L));
        assertThatThrownBy(() -> sources.admit(id, Optional.of(channel), AT_B, planner))
                .hasMessage("10.0.0.1 sends to 239.1.1.1 from port A/1");

        poll(32_000, Map.of(AT_A, 7L));
        assertThat(sources.admit(id, Optional.of(channel), AT_B, planner).plan().tree().root()).isEqualTo("B");
    }

    @Test
    void aCounterThatHasNotBeenPolledAgainShowsNoSilence() {
        activity.saw(AT_A);
        for (now = 0; now < 2 * IDLE; now += 4000) {
            activity.record(Map.of(AT_A, new Activity.Reading(Set.of(1L), 7, 1)), now);
        }

        assertThatTheSourceStays();
        assertThat(sources.needsPruning(channel)).isFalse();
    }

    @Test
    void norDoTheCountersOfFlowsThatKeepBeingReplaced() {
        activity.saw(AT_A);
        for (now = 0; now < 60_000; now += 4000) {
            activity.record(Map.of(AT_A, new Activity.Reading(Set.of(now), 0, now)), now);
        }

        assertThatTheSourceStays();
    }

    @Test
    void aSilenceThatWasSeenLongAgoMayHaveEnded() {
        activity.saw(AT_A);
        poll(0, Map.of(AT_A, 7L));
        poll(20_000, Map.of(AT_A, 7L));
        now = 31_000;

        assertThatTheSourceStays();
    }

    @Test
    void aPriorityTagWidensEvenAChannelMadeByHandAndAnotherVlanDoesNotMoveIt() {
        HostId host = HostId.hostId("00:00:00:00:00:01/None");
        Channel byHand = new Channel(id, false, Origin.source(AT_A.port, host), Map.of(), channel.plan());

        Channel widened = sources.admit(id, Optional.of(byHand), onVlan(0), planner);

        assertThat(widened.origin().ingress()).contains(AT_A.port.onVlan(0));
        assertThat(widened.origin().host()).contains(host);
        assertThat(sources.admit(id, Optional.of(widened), AT_A, planner)).isSameAs(widened);
        assertThatThrownBy(() -> sources.admit(id, Optional.of(channel), onVlan(100), planner))
                .hasMessageContaining("from port A/1");
    }

    private static Inflow onVlan(int vlan) {
        return new Inflow(AT_A.port.onVlan(vlan), AT_A.source, GROUP);
    }

    @Test
    void anIdleChannelGoesUnlessACommandHasAddedToIt() {
        activity.saw(AT_A);
        poll(0, Map.of(AT_A, 0L));
        poll(IDLE - 1, Map.of(AT_A, 0L));
        assertThat(sources.needsPruning(channel)).isFalse();

        poll(IDLE, Map.of(AT_A, 0L));
        assertThat(sources.needsPruning(channel)).isTrue();
        assertThat(sources.prune(channel, planner)).isEmpty();
        assertThat(sources.prune(channel.with(AT_B.port, Interest.NONE.withPort(), planner), planner)).isPresent();

        isPairedByHand = true;
        assertThat(sources.needsPruning(channel)).isFalse();
    }

    @Test
    void aChannelsPartnerHasItsSourceOrIsTheOnlyOne() {
        ChannelId same = ChannelId.parse("10.0.0.1", "239.2.1.1");
        ChannelId other = ChannelId.parse("10.0.1.1", "239.2.1.1");

        assertThat(ProfilePairs.partner(id, 2, List.of(other, same))).contains(same);
        assertThat(ProfilePairs.partner(id, 1, List.of(other))).contains(other);
        assertThat(ProfilePairs.partner(id, 2, List.of(other))).isEmpty();
    }

    @Test
    void aSharedTreeMadeByHandLosesItsIdleSendersAndStays() {
        Inflow other = new Inflow(AT_B.port, IpAddress.valueOf("10.0.0.2"), GROUP);
        Channel shared = new Channel(ChannelId.anySource(GROUP), false,
                Origin.senders(Map.of(AT_A.source, AT_A.port, other.source, other.port)), Map.of(),
                new Plan("A", ChannelOptions.DEFAULTS));
        activity.watch(Set.of(AT_A, other));
        poll(0, Map.of(AT_A, 0L, other, 0L));
        poll(IDLE, Map.of(AT_A, 0L, other, 5L));
        assertThat(sources.prune(shared, planner).orElseThrow().origin().senders()).containsOnlyKeys(other.source);

        poll(2 * IDLE, Map.of(AT_A, 0L, other, 5L));
        assertThat(sources.prune(shared, planner).orElseThrow().origin().senders()).isEmpty();
    }

    @Test
    void aHostThatMovesWhereItCannotBeServedIsNotForgotten() {
        HostId host = HostId.hostId("00:00:00:00:00:01/None");
        Channel near = channel.with(planner.withOptions(channel.plan(),
                ChannelOptions.DEFAULTS.with(ChannelOption.MAX_DELAY, "0")))
                .with(new Port("A", 3), Interest.NONE.withHost(host), planner);
        Map<Port, String> refused = new HashMap<>();

        Channel fitted = new ReceiverUpdater(group -> Map.of(), family -> RouterPorts.NONE, () -> Profiles.NONE,
                (any, old) -> AT_B.port).fit(near, planner, refused);

        assertThat(fitted.interests()).isEqualTo(near.interests());
        assertThat(refused).containsOnlyKeys(AT_B.port);
    }

    private void poll(long at, Map<Inflow, Long> packets) {
        now = at;
        activity.record(Maps.transformValues(packets, count -> new Activity.Reading(Set.of(1L), count, at)), now);
    }

    private void assertThatTheSourceStays() {
        assertThatThrownBy(() -> sources.admit(id, Optional.of(channel), AT_B, planner)).hasMessageContaining("A/1");
    }
}
