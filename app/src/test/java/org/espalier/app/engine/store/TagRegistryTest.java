package org.espalier.app.engine.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.espalier.app.model.record.BypassRecord;
import org.espalier.routing.layout.Bypass;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;
import org.espalier.routing.net.Route;
import org.junit.jupiter.api.Test;

class TagRegistryTest {
    private static final Link LINK = new Link(Port.parse("of:a/2"), Port.parse("of:b/2"));
    private static final Route ROUND = Route.at("of:a").then(new Link(Port.parse("of:a/3"), Port.parse("of:b/3")));
    private static final Bypass BYPASS = new Bypass(3000, LINK, ROUND, false);

    private final MemoryMap map = new MemoryMap();
    private final TagRegistry tags = new TagRegistry(map, () -> { });

    @Test
    void aTagStaysTakenFromItsLastHolderUntilItIsFreed() {
        assertThat(tags.hold(BYPASS, "one").join()).isTrue();
        assertThat(tags.hold(BYPASS, "other").join()).isTrue();
        assertThat(tags.drop(BYPASS, Set.of("one")).join()).isFalse();
        assertThat(tags.drop(BYPASS, Set.of("other")).join()).isTrue();

        assertThat(tags.hold(BYPASS, "one").join()).isFalse();
        tags.free(BYPASS).join();
        assertThat(map.records).isEmpty();
    }

    @Test
    void anUnreadableRecordCostsItsTagUntilItIsRemoved() {
        map.write("no tag", RecordMap.ABSENT, new BypassRecord(BYPASS, Set.of("one")).toJson());
        map.write("3000", RecordMap.ABSENT, "{");
        tags.load().join();

        assertThat(tags.isOpen(BYPASS)).isFalse();
        assertThat(tags.hold(new Bypass(3001, LINK, ROUND, false), "one").join()).isTrue();
        map.write("3000", map.records.get("3000").version, null);
        assertThat(tags.isOpen(BYPASS)).isTrue();
    }
}
