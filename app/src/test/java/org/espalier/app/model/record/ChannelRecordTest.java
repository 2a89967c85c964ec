package org.espalier.app.model.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.espalier.api.ChannelId;
import org.espalier.app.model.Channel;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.forwarding.Priorities;
import org.espalier.routing.layout.Update;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Pin;
import org.espalier.routing.plan.Receiver;
import org.espalier.routing.policy.StrategyName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onlab.packet.IpAddress;
import org.onosproject.net.HostId;

/** The samples in format-1/ are as this format was first stored. Every later release must open them, unchanged. */
class ChannelRecordTest {
    private static final Port B = Port.parse("of:0000000000000002/1");
    private static final Port C = Port.parse("of:0000000000000003/1");

    @Test
    void opensAPinnedAndProtectedChannelOfFormat1() throws IOException {
        ChannelRecord record = parse(sample("channel.json"));
        Channel channel = record.channel();
        assertThat(channel.id()).isEqualTo(ChannelId.parse("10.0.0.1", "232.1.1.1"));
        assertThat(channel.origin().ingress()).contains(Port.parse("of:0000000000000001/1"));
        assertThat(channel.options().strategy()).isEqualTo(StrategyName.SMRP);
        assertThat(channel.options().bandwidth()).isEqualTo(2.5);
        assertThat(channel.plan().receiver(C).flatMap(Receiver::pinnedRoute)).isEqualTo(channel.plan().routeTo(C));
        assertThat(channel.plan().routeTo(C).orElseThrow().hops()).isEqualTo(2);
        assertThat(channel.plan().receiver(B).flatMap(Receiver::pin).flatMap(Pin::failure)).contains("link A-C failed");
        assertThat(channel.interest(B).hosts()).containsExactly(HostId.hostId("00:00:00:00:00:02/None"));
        assertThat(channel.plan().tree().sharing(C.switchId())).isEqualTo(3);
        assertThat(record.installation().epoch()).isEqualTo(4);
        assertThat(Update.byEpoch(record.installation(), record.installation().layout(), 9).result().flows())
                .hasSize(6);
        assertThat(record.remains().ingresses()).containsExactly(
                Match.ingress(Port.parse("of:0000000000000001/1"), null));
    }

    @Test
    void opensASharedTreeOfFormat1() throws IOException {
        ChannelRecord record = parse(sample("shared-tree.json"));
        assertThat(record.channel().id()).isEqualTo(ChannelId.parse("*", "ff0e::1"));
        assertThat(record.channel().origin().senders()).isEqualTo(Map.of(IpAddress.valueOf("fd00::3"), C));
        assertThat(record.channel().interest(B).wants(IpAddress.valueOf("fd00::9"))).isFalse();
        assertThat(record.channel().interest(B).wants(IpAddress.valueOf("fd00::3"))).isTrue();
        assertThat(record.installation().layout().legs()).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"channel.json", "shared-tree.json"})
    void writesBackAllThatItRead(String name) throws IOException {
        ObjectMapper json = new ObjectMapper();
        JsonNode written = json.readTree(parse(sample(name)).toJson());
        assertThat(((ObjectNode) written.get("installed")).remove("level").asLong())
                .isEqualTo(written.get("installed").get("revision").asLong());
        assertThat(written).isEqualTo(json.readTree(sample(name)));
    }

    @Test
    void saysWhyARecordMustBeLeftAlone() throws IOException {
        String text = sample("channel.json");
        assertThatThrownBy(() -> parse(text.replace("\"format\": 1", "\"format\": 2")))
                .isInstanceOf(UnreadableRecord.class).hasMessage("it has format 2, and this release reads 1");
        assertThatThrownBy(() -> parse(text.replace("\"installed\"", "\"other\"")))
                .isInstanceOf(UnreadableRecord.class).hasMessageStartingWith("it is damaged");
        assertThatThrownBy(() -> parse(text.substring(0, 99))).isInstanceOf(UnreadableRecord.class);
    }

    @ParameterizedTest
    @ValueSource(longs = {7, 8997, 8999, 9000, 9002, 9500, 17_999, 27_001})
    void aTakeoverGoesAboveEveryPriorityThatFormat1CanHaveLeft(long revision) throws IOException {
        ChannelRecord record = parse(sample("channel.json")
                .replaceAll("\"revision\": \\d+", "\"revision\": " + revision));
        Match ingress = record.remains().ingresses().iterator().next();
        long first = Priorities.next(Priorities.takingOver(revision, record.remains().level()), false);

        assertThat(first).isGreaterThan(revision + 2);
        // The revision before may still be in force, and a deposed owner may have tried two more.
        for (long old = revision - 1; old <= revision + 2; old++) {
            assertThat(Priorities.of(ingress, first)).isGreaterThan((int) (20_001 + old % 9000));
        }
    }

    @Test
    void whatTheFirstReleaseMadeOfAnIpv4MappedSourceHarmsNothingElse() throws IOException {
        assertThat(ChannelRecord.idOf("10.0.0.2 ff0e::1")).isEmpty();
        assertThatThrownBy(() -> ChannelRecord.parse("10.0.0.2 ff0e::1",
                sample("channel.json").replace("232.1.1.1", "ff0e::1"))).isInstanceOf(UnreadableRecord.class)
                .hasMessageContaining("both be IPv4 or both IPv6");

        ChannelRecord shared = parse(sample("shared-tree.json").replace("fd00::3", "10.0.0.3"));
        assertThat(shared.channel().origin().senders()).isEmpty();
        assertThat(shared.remains().ingresses()).isEmpty();
        assertThat(shared.channel().interests()).containsKey(B);
    }

    private static ChannelRecord parse(String text) {
        return ChannelRecord.parse(text.contains("ff0e::1") ? "* ff0e::1" : "10.0.0.1 232.1.1.1", text);
    }

    private static String sample(String name) throws IOException {
        try (InputStream in = ChannelRecordTest.class.getResourceAsStream("/format-1/" + name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
