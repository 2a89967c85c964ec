package org.espalier.app.onos.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onosproject.net.DefaultAnnotations;
import org.onosproject.net.DefaultDevice;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.net.driver.DefaultDriver;
import org.onosproject.net.driver.Driver;

class SwitchCheckTest {
    @ParameterizedTest
    @ValueSource(strings = {"OF_10", "OF_11", "OF_12", "OF_15"})
    void aVersionWithoutUsableGroupsIsNamedWithItsRemedy(String protocol) {
        assertThat(SwitchCheck.defect(protocol, driver("default")).orElseThrow())
                .contains("OpenFlow 1." + protocol.charAt(4), "protocols=OpenFlow13");
    }

    @Test
    void aDriverThatExtendsAFixedPipelineIsNamed() {
        assertThat(SwitchCheck.defect("OF_13", driver("xpliant", driver("ofdpa", driver("default")))).orElseThrow())
                .contains("xpliant", "fixed pipeline");
    }

    @Test
    void whatIsFineOrUnknownIsNoDefect() {
        assertThat(SwitchCheck.defect("OF_13", driver("ovs", driver("default")))).isEmpty();
        assertThat(SwitchCheck.defect(null, null)).isEmpty();
    }

    @Test
    void onlyOpenVSwitchHasASecondTableUnlessAnAnnotationSaysOtherwise() {
        assertThat(Stream.of(device("Open vSwitch", "flowLimit", "9"), device("S4048", "flowTables", " 2"),
                device("S4048", "flowLimit", "9"), device("Open vSwitch", "flowTables", "1"))
                .map(SwitchCheck::hasSecondTable)).containsExactly(true, true, false, false);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-5", "4k", "1.5", "99999999999"})
    void aLimitThatIsNoCountIsIgnoredAndNamed(String limit) {
        Device device = device("S4048", "flowLimit", limit);

        assertThat(SwitchCheck.flowLimit(device)).isEmpty();
        assertThat(SwitchCheck.misconfiguration(device).orElseThrow()).contains("flowLimit", "whole number");
    }

    private static Device device(String hardware, String annotation, String value) {
        return new DefaultDevice(null, DeviceId.deviceId("of:1"), Device.Type.SWITCH, "", hardware, "", "", null,
                DefaultAnnotations.builder().set(annotation, value).build());
    }

    private static Driver driver(String name, Driver... parents) {
        return new DefaultDriver(name, List.of(parents), "", "", "", Map.of(), Map.of());
    }
}
