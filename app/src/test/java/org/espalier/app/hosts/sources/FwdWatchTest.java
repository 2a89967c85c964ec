package org.espalier.app.hosts.sources;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.espalier.app.hosts.membership.MembershipSettings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.cfg.ConfigProperty;

class FwdWatchTest {
    @ParameterizedTest
    @CsvSource({"true, false, true, 10, ''", "false, false, false, 10, IPv4", "false, true, false, 10, ''",
        "false, true, true, 10, IPv6", "true, false, false, 20000, unicast"})
    void warnsOfEachClashWhileFwdIsActive(String discovers, String ignores, String ipv6, String priority, String word) {
        MembershipSettings settings = new MembershipSettings();
        settings.update(Map.of("discoverSources", discovers));
        Map<String, Set<ConfigProperty>> active = new HashMap<>(Map.of("org.onosproject.fwd.ReactiveForwarding", Set.of(
                property("ignoreIPv4Multicast", ignores), property("ipv6Forwarding", ipv6),
                property("flowPriority", priority))));
        FwdWatch watch = new FwdWatch((ComponentConfigService) Proxy.newProxyInstance(getClass().getClassLoader(),
                new Class<?>[] {ComponentConfigService.class}, (self, method, names) -> active.get(names[0])),
                settings);

        watch.look();
        assertThat(watch.warnings()).hasSize(word.isEmpty() ? 0 : 1).allMatch(warning -> warning.contains(word));

        active.clear();
        watch.look();
        assertThat(watch.warnings()).isEmpty();
    }

    private static ConfigProperty property(String name, String value) {
        return ConfigProperty.defineProperty(name, ConfigProperty.Type.STRING, value, name);
    }
}
