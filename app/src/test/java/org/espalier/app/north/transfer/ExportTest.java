package org.espalier.app.north.transfer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.espalier.api.ChannelId;
import org.espalier.api.Json;
import org.espalier.app.engine.request.ImportChannel;
import org.espalier.app.engine.request.Place;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Interest;
import org.espalier.app.model.Origin;
import org.espalier.app.model.Pair;
import org.espalier.app.model.SourceFilter;
import org.espalier.app.model.Standby;
import org.espalier.app.model.record.PairRecord;
import org.espalier.app.north.input.Malformed;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Pin;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.ChannelOption;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.PinSetup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onosproject.net.DeviceId;
import org.onosproject.net.HostId;

class ExportTest {
    private static final String A = "of:000000000000000a";
    private static final String B = "of:000000000000000b";
    private static final HostId HOST = HostId.hostId("00:00:00:00:00:07/None");
    private static final Planner PLANNER =
            new Planner(Network.builder().addCable(new Link(new Port(A, 2), new Port(B, 2))).build());
    private static final ExportReader.Site ANYWHERE = new ExportReader.Site() {
        @Override
        public Place locate(Place saved) {
            return saved;
        }

        @Override
        public DeviceId known(DeviceId device) {
            return device;
        }
    };

    /** Format 1, as released. */
    private static final String EXPORT = ("{'format':1,'channels':[{'source':'10.0.0.1','group':'232.1.1.1',"
            + "'ingress':{'port':'A/1'},'options':{'strategy':'smrp','dThresh':0.5},"
            + "'receivers':[{'port':'B/1'},{'port':'B/3','host':'00:00:00:00:00:07/None'}],"
            + "'pins':[{'receiver':'B/1','exits':['A/2']}]}],'unreadable':['* 239.1.1.1']}")
            .replace('\'', '"').replace("A/", A + "/").replace("B/", B + "/");

    @Test
    void holdsRequestsButNotWhatTrafficHostsOrTheMonitorDid() {
        Channel channel = channel("232.1.1.1", false).with(new Port(B, 1), Interest.NONE.withPort(), PLANNER)
                .with(new Port(B, 3), Interest.NONE.withHost(HOST), PLANNER)
                .with(new Port(B, 4), new Interest(false, Set.of(), SourceFilter.ALL), PLANNER);
        channel = pinned(pinned(channel, new Port(B, 1), Pin.Owner.OPERATOR), new Port(B, 3), Pin.Owner.MONITOR);

        assertThat(ExportWriter.write(List.of(channel("232.0.0.1", true), channel), List.of(),
                List.of(ChannelId.parse("* 239.1.1.1"))).toString()).isEqualTo(EXPORT);
    }

    @Test
    void holdsVlansStandbysAndThePairsThatWereAskedFor() {
        Channel first = channel("232.1.1.1", false).with(new Port(B, 1, 100), Interest.NONE.withPort(), PLANNER);
        Channel second = channel("232.1.1.2", false);
        Channel third = channel("232.1.1.3", false).with(new Standby(new Port(B, 5, 7), "it was asked for"));
        Pair pair = new Pair(first.id(), second.id(), 2_500_000, List.of(List.of(new Port(A, 3), new Port(B, 3, 9))),
                false);

        ExportReader reader = new ExportReader(ExportWriter.write(List.of(first, second, third),
                List.of(pair, Pair.byProfile(second.id(), third.id())), List.of()).toString().getBytes(UTF_8));

        assertThat(reader.pairs()).extracting(PairRecord::toJson).containsExactly(PairRecord.toJson(pair));
        assertThat(reader.channels(ANYWHERE).get(0).receivers()).extracting(Place::port)
                .containsExactly(new Port(B, 1, 100));
        assertThat(Json.of(reader.channels(ANYWHERE)).at("/2/standby/port/vlan").asInt()).isEqualTo(7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsTheSameInEveryEncodingWithOrWithoutAMark(String encoding) {
        JsonNode clean = Json.of(read(EXPORT.getBytes(UTF_8)));

        assertThat(clean.at("/0/receivers/1/host").asText()).isEqualTo(HOST.toString());
        for (String text : List.of(EXPORT, "\ufeff" + EXPORT.replace(",", ",\r\n\t").replace(":1,", ":1.0,"))) {
            assertThat(Json.of(read(text.getBytes(Charset.forName(encoding))))).isEqualTo(clean);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "\"format\":1|\"format\":2|has format 2",
        "\"format\":1|\"format\":1,\"format\":1|Duplicate field",
        "\"format\":1,|''|not an export",
        "0.5|\"much\"|channels[0].options.dThresh: --d-thresh must be a number",
        "\"pins\"|\"pin\"|no field 'channels[0].pin'",
        "00:07/None|7|channels[0].receivers[1].host",
        "a/2|a|channels[0].pins[0].exits[0]",
        "239.1.1.1\"]}|239.1.1.1\"]}}|bad JSON at line 1"})
    void namesWhatIsWrong(String good, String bad, String cause) {
        assertThatThrownBy(() -> read(EXPORT.replace(good, bad).getBytes(UTF_8))).isInstanceOf(Malformed.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"\"Z\u00fcrich\"|this is not UTF-8; save it as that",
        "NaN|Non-standard token 'NaN'", "// one|maybe a (non-standard) comment?"})
    void whatAnEditorOrPythonHasWrittenIsExplainedToAUser(String value, String cause) {
        assertThatThrownBy(() -> read(("{\n\"name\": " + value + "}").getBytes(ISO_8859_1)))
                .isInstanceOf(Malformed.class).hasMessageStartingWith("bad JSON at line 2").hasMessageEndingWith(cause);
    }

    @Property(seed = "8", tries = 2000)
    void damageIsReadOrRefusedInOneLine(@ForAll @IntRange(max = 10_000) int place, @ForAll byte value,
                                        @ForAll boolean cutShort) {
        byte[] bytes = EXPORT.getBytes(UTF_8);
        int at = place % bytes.length;
        bytes[at] = value;
        try {
            assertThat(read(cutShort ? Arrays.copyOf(bytes, at + 1) : bytes)).hasSize(1);
        } catch (Malformed refusal) {
            assertThat(refusal.getMessage()).hasLineCount(1);
        }
    }

    private static List<ImportChannel> read(byte[] export) {
        return new ExportReader(export).channels(ANYWHERE);
    }

    private static Channel channel(String group, boolean discovered) {
        return new Channel(ChannelId.parse("10.0.0.1", group), discovered, Origin.source(new Port(A, 1), null),
                Map.of(), new Plan(A, ChannelOptions.DEFAULTS.with(ChannelOption.STRATEGY, "smrp")
                        .with(ChannelOption.D_THRESH, "0.5")));
    }

    private static Channel pinned(Channel channel, Port port, Pin.Owner owner) {
        Plan plan = channel.plan();
        return channel.with(PLANNER.pin(plan, port, PLANNER.currentRoute(plan, port), PinSetup.APM, owner));
    }
}
