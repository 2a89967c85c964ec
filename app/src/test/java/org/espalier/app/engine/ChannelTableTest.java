package org.espalier.app.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.store.ChannelStore;
import org.espalier.app.engine.store.MemoryMap;
import org.espalier.routing.policy.Refusal;
import org.junit.jupiter.api.Test;

class ChannelTableTest {
    private static final ChannelId ID = ChannelId.parse("10.0.0.1", "232.1.1.1");

    private final ChannelStore store = new ChannelStore(new MemoryMap());
    private final List<OwnedChannel> handedOver = new ArrayList<>();
    private String leader = "here";
    private final ChannelTable table = new ChannelTable(store, new Shards(), shard -> leader.equals("here"));

    @Test
    void channelsComeAndGoWithTheirShard() throws IOException {
        store.vacancy(ID).save(sample()).join();
        assertThat(follow()).extracting(OwnedChannel::id).containsExactly(ID);

        leader = "there";

        assertThat(follow()).isEmpty();
        assertThat(handedOver).extracting(OwnedChannel::id).containsExactly(ID);
        assertThat(table.covers(ID.group())).isFalse();
    }

    @Test
    void aChannelThatADeposedOwnerAddsLateIsTakenOverOnceItIsNoticed() throws IOException {
        follow();
        store.vacancy(ID).save(sample()).join();
        assertThat(follow()).isEmpty();

        assertThat(table.isAsWeLeftIt(ID).join()).isFalse();

        assertThat(follow()).extracting(OwnedChannel::id).containsExactly(ID);
    }

    @Test
    void aRecordOfANewerFormatIsReportedAndGuardsItsFlows() {
        store.vacancy(ID).save("{\"format\": 2}").join();

        assertThat(follow()).isEmpty();

        assertThat(table.unreadable().get(ID)).contains("format 2");
        assertThatThrownBy(() -> table.findReadable(ID)).isInstanceOf(Refusal.class)
                .hasMessageContaining("left untouched");
        assertThat(table.isAsWeLeftIt(ID).join()).isFalse();
        assertThat(table.covers(ID.group())).isTrue();
    }

    private List<OwnedChannel> follow() {
        return table.followShards(handedOver::add) ? List.of() : table.load(gained -> Futures.done()).join();
    }

    private static String sample() throws IOException {
        return Files.readString(Path.of("src/test/resources/format-1/channel.json"));
    }
}
