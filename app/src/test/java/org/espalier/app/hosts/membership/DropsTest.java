package org.espalier.app.hosts.membership;

import static org.assertj.core.api.Assertions.assertThat;

import org.espalier.api.LimitedPortInfo;
import org.espalier.api.LimitedPortInfo.Reason;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.junit.jupiter.api.Test;

class DropsTest {
    private static final Network NAMES = Network.builder().addSwitch("of:1").build();

    private final Drops drops = new Drops(new MembershipSettings());

    @Test
    void aPortStaysOverALimitUntilItHasKeptWithinItForAWhile() {
        drops.noteOverLimit(new Port("of:1", 3, 100), Reason.FLOOD, 0);
        drops.noteOverLimit(new Port("of:1", 3), Reason.GROUPS, 0);
        String since = drops.limited(NAMES, 0).get(1).since();
        drops.noteOverLimit(new Port("of:1", 3, 200), Reason.FLOOD, 6000);

        assertThat(drops.limited(NAMES, 15_000)).filteredOn(port -> port.reason() == Reason.FLOOD)
                .extracting(port -> port.describe() + port.since())
                .containsExactly("of:1/3 floods reports, and is shut out" + since);
        assertThat(drops.limited(NAMES, 16_000)).extracting(LimitedPortInfo::reason).containsExactly(Reason.GROUPS);
        assertThat(drops.limited(NAMES, 270_000)).isEmpty();
    }
}
