package org.espalier.app.hosts.sources;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Set;
import org.espalier.routing.net.Port;
import org.junit.jupiter.api.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.DefaultApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.flow.FlowRuleStoreException;

class ActivityTest {
    private static final ApplicationId APP = new DefaultApplicationId(1, "org.espalier");
    private static final DeviceId BETWEEN_MASTERS = DeviceId.deviceId("of:a");
    private static final DeviceId POLLED = DeviceId.deviceId("of:b");

    @Test
    void nothingIsKnownOfASwitchBetweenMastersAndTheOthersAreStillRead() {
        DefaultFlowEntry entry = new DefaultFlowEntry(DefaultFlowRule.builder().fromApp(APP).forDevice(POLLED)
                .withPriority(1).makePermanent().build(), FlowEntry.FlowEntryState.ADDED);
        entry.setLastSeen();
        FlowRuleService flows = (FlowRuleService) Proxy.newProxyInstance(getClass().getClassLoader(),
                new Class<?>[] {FlowRuleService.class}, (proxy, method, arguments) -> {
                    if (arguments[0].equals(BETWEEN_MASTERS)) {
                        throw new FlowRuleStoreException("There is no master for available device of:a");
                    }
                    return List.of(entry);
                });

        assertThat(new Activity(flows, APP).read(Set.of(at(BETWEEN_MASTERS), at(POLLED)))).containsOnlyKeys(at(POLLED));
    }

    private static Inflow at(DeviceId device) {
        return new Inflow(new Port(device.toString(), 1), IpAddress.valueOf("10.0.0.1"),
                IpAddress.valueOf("239.1.1.1"));
    }
}
