package org.espalier.app.onos.topology;

import com.google.common.base.Strings;
import com.google.common.primitives.Ints;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.onosproject.net.Device;
import org.onosproject.net.driver.Driver;

/** What a switch can carry. ONOS accepts flows for some that cannot carry trees, and the stream is then dark. */
public final class SwitchCheck {
    private static final Set<String> PROTOCOLS = Set.of("OF_13", "OF_14");
    private static final String FIXED_PIPELINE = "ofdpa";

    private static final String TABLES = "flowTables";
    private static final String LIMIT = "flowLimit";

    private SwitchCheck() {
    }

    /** ONOS does not tell, so only Open vSwitch is taken to have one without an annotation that says so. */
    static boolean hasSecondTable(Device device) {
        return count(device, TABLES).map(tables -> tables > 1).orElse("Open vSwitch".equals(device.hwVersion()));
    }

    static Optional<Integer> flowLimit(Device device) {
        return count(device, LIMIT);
    }

    /** Says which annotation is ignored, and why. */
    public static Optional<String> misconfiguration(Device device) {
        return Stream.of(TABLES, LIMIT)
                .filter(key -> !Strings.isNullOrEmpty(device.annotations().value(key)) && count(device, key).isEmpty())
                .findFirst().map(key -> "its annotation " + key + " is ignored: it must be a whole number from 1");
    }

    private static Optional<Integer> count(Device device, String annotation) {
        return Optional.ofNullable(device.annotations().value(annotation)).map(String::trim).map(Ints::tryParse)
                .filter(number -> number > 0);
    }

    /** Why not, and what to change. Either argument is null if ONOS does not know it. */
    static Optional<String> defect(String protocol, Driver driver) {
        if (protocol != null && protocol.matches("OF_\\d\\d") && !PROTOCOLS.contains(protocol)) {
            return Optional.of("it speaks OpenFlow " + protocol.charAt(3) + "." + protocol.charAt(4)
                    + ", in which ONOS cannot give it groups; set it to 1.3 (in Open vSwitch and Mininet,"
                    + " protocols=OpenFlow13)");
        }
        return Optional.ofNullable(driver).filter(SwitchCheck::hasFixedPipeline).map(fixed -> "its driver, "
                + fixed.name() + ", is for a fixed pipeline, whose table 0 takes none of Espalier's flows;"
                + " if the switch has a plain OpenFlow mode, use that and the driver 'default'");
    }

    private static boolean hasFixedPipeline(Driver driver) {
        return driver.name().contains(FIXED_PIPELINE)
                || driver.parents() != null && driver.parents().stream().anyMatch(SwitchCheck::hasFixedPipeline);
    }
}
