package org.espalier.app.onos.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.espalier.api.BranchInfo;
import org.espalier.api.BypassInfo;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelInfo;
import org.espalier.api.Json;
import org.espalier.api.PathInfo;
import org.espalier.api.PinInfo;
import org.espalier.api.ReceiverInfo;
import org.espalier.api.SearchInfo;
import org.espalier.api.SenderInfo;
import org.espalier.api.Unconfirmed;
import org.espalier.app.engine.NotOwner;
import org.espalier.app.engine.request.AddChannel;
import org.espalier.app.engine.request.Answer;
import org.espalier.app.engine.request.Call;
import org.espalier.app.engine.request.CountChannels;
import org.espalier.app.engine.request.Join;
import org.espalier.app.engine.request.Leave;
import org.espalier.app.engine.request.ListChannels;
import org.espalier.app.engine.request.ListUnreadable;
import org.espalier.app.engine.request.PinRoute;
import org.espalier.app.engine.request.Place;
import org.espalier.app.engine.request.RemoveChannel;
import org.espalier.app.engine.request.Reroute;
import org.espalier.app.engine.request.SetOptions;
import org.espalier.app.engine.request.Show;
import org.espalier.app.engine.request.Unpin;
import org.espalier.app.model.Ports;
import org.espalier.routing.net.Port;
import org.espalier.routing.policy.ChannelOption;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.PinSetup;
import org.espalier.routing.policy.Protection;
import org.espalier.routing.policy.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.HostId;

class WireTest {
    private static final ChannelId ID = ChannelId.parse("fd00::1", "ff3e::1");
    private static final ConnectPoint PORT = ConnectPoint.deviceConnectPoint("of:0000000000000001/3");
    private static final Port TRUNK = Ports.of(PORT).onVlan(100);
    private static final HostId HOST = HostId.hostId("00:00:00:00:00:02/None");
    private static final ChannelOptions OPTIONS = ChannelOptions.DEFAULTS
            .with(Map.of(ChannelOption.STRATEGY, "steiner", ChannelOption.MAX_DELAY, "2.5"));

    static Stream<Call<?>> calls() {
        List<Place> places = List.of(new Place(TRUNK, HOST), new Place(TRUNK, null));
        return Stream.of(new AddChannel(ID, places.get(0), PORT.deviceId(), OPTIONS),
                new AddChannel(ChannelId.anySource(ID.group()), null, PORT.deviceId(), OPTIONS),
                new SetOptions(ID, Map.of(ChannelOption.D_THRESH, "0.5")), new RemoveChannel(ID), new Join(ID, places),
                new Leave(ID, places), new Unpin(ID, TRUNK), new Reroute(ID, TRUNK, Set.of(PORT), null, PinSetup.APM),
                new PinRoute(ID, TRUNK, List.of(new PinRoute.Stop(PORT.deviceId(), 2L)), PinSetup.MORF), new Show(ID),
                new ListChannels(), new ListUnreadable(), new CountChannels(List.of(PORT)));
    }

    @ParameterizedTest
    @MethodSource("calls")
    void aCallArrivesAsItWasSent(Call<?> call) {
        byte[] sent = Wire.encode(new Envelope(Envelope.nameOf(call.getClass()), call));
        Call<?> arrived = Wire.convert(Wire.decode(sent, Envelope.class).call, call.getClass());
        assertThat(new String(sent, StandardCharsets.UTF_8)).doesNotContain("org.espalier");
        assertThat(arrived).isExactlyInstanceOf(call.getClass());
        assertThat(Json.of(arrived)).isEqualTo(Json.of(call));
    }

    @Test
    void aDefaultDoesNotBecomeAChoiceOnTheWay() {
        assertThat(Wire.decode(Wire.encode(OPTIONS), ChannelOptions.class).chosen()).isEqualTo(OPTIONS.chosen());
    }

    @Test
    void anAnswerComesBackWhole() {
        List<String> route = List.of("A", "B");
        ChannelInfo channel = new ChannelInfo("fd00::1", ID.group(), PORT, PORT.deviceId(), "A", OPTIONS, false,
                ChannelInfo.Status.FAILED, "why", null, 3, true,
                List.of(new ReceiverInfo(PORT, "B/1", List.of(HOST), true, false, List.of(ID.group()),
                        ReceiverInfo.State.DEGRADED, "why", route, List.of(PORT), 1.5, 0.0, null,
                        new PinInfo(PinInfo.State.ACTIVE, PinInfo.Owner.MONITOR, route, null))),
                List.of(new SenderInfo(ID.group(), PORT, "A/3", null)),
                List.of(new PathInfo(route, List.of(PORT), 1.5, 100)),
                List.of(new BranchInfo("A", "B", PORT, PORT, Protection.NODE, null,
                        List.of(new BypassInfo(7, route)))));
        Answer answer = new Answer(channel, route, new SearchInfo("ring 1", 1, 2, 3));
        assertThat(Json.of(across(Reply.of(answer, null)).unwrap(Answer.class))).isEqualTo(Json.of(answer));
    }

    @Test
    void aFailureComesBackAsItsKind() {
        assertThatThrownBy(() -> fail(new CompletionException(new Refusal("100%% no"))))
                .isInstanceOf(Refusal.class).hasMessage("100% no");
        assertThatThrownBy(() -> fail(new NotOwner())).isInstanceOf(NotOwner.class);
        assertThatThrownBy(() -> fail(new Unconfirmed("slow"))).isInstanceOf(Unconfirmed.class).hasMessage("slow");
    }

    private static void fail(Throwable error) {
        across(Reply.of(null, error)).unwrap(Answer.class);
    }

    private static Reply across(Reply reply) {
        return Wire.decode(Wire.encode(reply), Reply.class);
    }
}
