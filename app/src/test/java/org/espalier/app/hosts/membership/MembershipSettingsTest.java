package org.espalier.app.hosts.membership;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.espalier.routing.net.Port;
import org.junit.jupiter.api.Test;
import org.onlab.packet.IpAddress.Version;

class MembershipSettingsTest {
    private final MembershipSettings settings = new MembershipSettings();

    @Test
    void theDefaultsAreThoseThatOnosIsToldOf() throws IOException {
        List<Object> defaults = values();
        settings.update(Files.readAllLines(Path.of("src/main/resources/org/espalier/app/Membership.cfgdef")).stream()
                .skip(1).map(line -> line.split("\\|")).collect(Collectors.toMap(row -> row[0], row -> row[2])));

        assertThat(values()).isEqualTo(defaults);
    }

    @Test
    void aBadValueLeavesTheLastGoodOne() {
        settings.update(Map.of("robustness", "3", "mldAddress", "fe80::2", "discoverSources", "false"));
        List<Object> good = values();
        settings.update(Map.of("robustness", "8", "mldAddress", "10.0.0.1", "discoverSources", "perhaps"));
        assertThat(values()).isEqualTo(good);

        settings.update(Map.of());
        assertThat(values()).isNotEqualTo(good);
    }

    @Test
    void routerPortsAreTakenAllOrNotAtAll() {
        String id = "of:000000000000000a";
        for (String text : List.of(id + "/1.0, OF:000000000000000A/2.100", id + "/3,A/1", id + "/3.4095")) {
            settings.update(Map.of("routerPorts", text));
            assertThat(settings.routerPorts()).containsOnly(new Port(id, 1), new Port(id, 2, 100));
        }
    }

    private List<Object> values() {
        return List.of(settings.timers(), settings.address(Version.INET), settings.address(Version.INET6),
                settings.protocol(Version.INET), settings.protocol(Version.INET6), settings.groupsPerPort(),
                settings.sourcesPerGroup(), settings.streamsPerPort(), settings.reportsPerSecond(),
                settings.discoversSources(), settings.idleMillis(), settings.tracksOlderHosts(),
                settings.learnsRouters(), settings.routerPorts());
    }
}
