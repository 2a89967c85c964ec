package org.espalier.app.membership;

import com.google.common.net.InetAddresses;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.espalier.api.MembershipProtocol;
import org.espalier.app.igmp.RouterSettings;
import org.espalier.app.igmp.Timers;
import org.onlab.packet.IpAddress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What {@code cfg} sets, with the defaults that {@code Membership.cfgdef} declares. Any thread may read it. A bad value
 * is logged, and the last good one stays in force.
 */
public final class MembershipSettings implements RouterSettings {
    private static final Logger LOG = LoggerFactory.getLogger(MembershipSettings.class);

    private final Map<String, Setting<?>> all = new ConcurrentHashMap<>();
    // The timers' upper bounds are what every version of query can carry.
    private final Setting<Integer> robustness = number("robustness", 2, 1, 7);
    private final Setting<Integer> querySeconds = number("querySeconds", 125, 1, 31_744);
    private final Setting<Integer> responseMillis = number("responseMillis", 10_000, 100, 25_000);
    private final Setting<Integer> lastMemberMillis = number("lastMemberMillis", 1000, 100, 25_000);
    private final Setting<Integer> igmpVersion = number("igmpVersion", 3, 1, 3);
    private final Setting<Integer> mldVersion = number("mldVersion", 2, 1, 2);
    private final Setting<IpAddress> igmpAddress =
            address("igmpAddress", "0.0.0.0", "a unicast IPv4 address", ip -> ip.isIp4() && !ip.isMulticast());
    private final Setting<IpAddress> mldAddress = address("mldAddress", "fe80::ffff:ffff:ffff:ffff",
            "a link-local IPv6 address", ip -> ip.isIp6() && ip.isLinkLocal());
    private final Setting<Boolean> discoverSources = new Setting<>("discoverSources", true, "true or false",
            text -> Optional.of(text).filter(word -> word.matches("(?i)true|false")).map(Boolean::valueOf));
    private final Setting<Integer> idleSeconds = number("idleSeconds", 210, 6, 604_800);
    private final Setting<Integer> maxGroupsPerPort = number("maxGroupsPerPort", 2048, 1, 100_000);
    private final Setting<Integer> maxSourcesPerGroup = number("maxSourcesPerGroup", 64, 1, 1024);
    private final Setting<Integer> maxStreamsPerPort = number("maxStreamsPerPort", 4096, 1, 1_000_000);
    private final Setting<Integer> maxReportsPerSecond = number("maxReportsPerSecond", 2500, 1, 100_000);

    public void update(Map<String, ?> properties) {
        all.forEach((name, setting) -> setting.update(properties.get(name)));
    }

    @Override
    public Timers timers() {
        return new Timers(robustness.value, 1000L * querySeconds.value, responseMillis.value, lastMemberMillis.value);
    }

    @Override
    public IpAddress address(IpAddress.Version family) {
        return family == IpAddress.Version.INET ? igmpAddress.value : mldAddress.value;
    }

    @Override
    public MembershipProtocol protocol(IpAddress.Version family) {
        return MembershipProtocol.valueOf(
                family == IpAddress.Version.INET ? "IGMPV" + igmpVersion.value : "MLDV" + mldVersion.value);
    }

    @Override
    public int groupsPerPort() {
        return maxGroupsPerPort.value;
    }

    @Override
    public int sourcesPerGroup() {
        return maxSourcesPerGroup.value;
    }

    public int streamsPerPort() {
        return maxStreamsPerPort.value;
    }

    public int reportsPerSecond() {
        return maxReportsPerSecond.value;
    }

    public boolean discoversSources() {
        return discoverSources.value;
    }

    public long idleMillis() {
        return 1000L * idleSeconds.value;
    }

    private Setting<Integer> number(String name, int byDefault, int least, int most) {
        return new Setting<>(name, byDefault, "from " + least + " to " + most, text -> Optional.of(text)
                .filter(digits -> digits.matches("\\d{1,9}")).map(Integer::valueOf)
                .filter(number -> number >= least && number <= most));
    }

    private Setting<IpAddress> address(String name, String byDefault, String expected, Predicate<IpAddress> fits) {
        return new Setting<>(name, IpAddress.valueOf(byDefault), expected,
                text -> Optional.of(text).filter(word -> word.matches("[0-9a-fA-F:.]+"))
                        .filter(InetAddresses::isInetAddress).map(IpAddress::valueOf).filter(fits));
    }

    private final class Setting<T> {
        private final String name;
        private final T byDefault;
        private final String expected;
        private final Function<String, Optional<T>> parser;
        private volatile T value;

        Setting(String name, T byDefault, String expected, Function<String, Optional<T>> parser) {
            this.name = name;
            this.byDefault = byDefault;
            this.expected = expected;
            this.parser = parser;
            value = byDefault;
            all.put(name, this);
        }

        void update(Object given) {
            (given == null ? Optional.of(byDefault) : parser.apply(given.toString().trim())).ifPresentOrElse(
                    good -> value = good, () -> LOG.warn("Ignoring {} '{}': it must be {}", name, given, expected));
        }
    }
}
