package org.espalier.app.hosts.membership;

import com.google.common.base.Splitter;
import com.google.common.net.InetAddresses;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.espalier.api.MembershipProtocol;
import org.espalier.app.hosts.igmp.RouterSettings;
import org.espalier.app.hosts.igmp.Timers;
import org.espalier.app.hosts.profiles.PortText;
import org.espalier.app.model.SettingTable;
import org.espalier.app.model.SettingTable.Setting;
import org.espalier.routing.net.Port;
import org.onlab.packet.IpAddress;

/** Membership's settings, with the defaults that {@code Membership.cfgdef} declares. */
public final class MembershipSettings implements RouterSettings {
    private final SettingTable table = new SettingTable();
    // The timers' upper bounds are what every version of query can carry.
    private final Setting<Integer> robustness = table.number("robustness", 2, 1, 7);
    private final Setting<Integer> querySeconds = table.number("querySeconds", 125, 1, 31_744);
    private final Setting<Integer> responseMillis = table.number("responseMillis", 10_000, 100, 25_000);
    private final Setting<Integer> lastMemberMillis = table.number("lastMemberMillis", 1000, 100, 25_000);
    private final Setting<Integer> igmpVersion = table.number("igmpVersion", 3, 1, 3);
    private final Setting<Integer> mldVersion = table.number("mldVersion", 2, 1, 2);
    private final Setting<IpAddress> igmpAddress =
            address("igmpAddress", STAND_IN, "a unicast IPv4 address", ip -> ip.isIp4() && !ip.isMulticast());
    private final Setting<IpAddress> mldAddress = address("mldAddress", "fe80::ffff:ffff:ffff:ffff",
            "a link-local IPv6 address", ip -> ip.isIp6() && ip.isLinkLocal());
    private final Setting<Boolean> trackOlderHosts = flag("trackOlderHosts", false);
    private final Setting<Boolean> learnRouters = flag("learnRouters", true);
    private final Setting<Set<Port>> routerPorts = table.add("routerPorts", Set.of(),
            "none, or ports like of:0000000000000001/3 and of:0000000000000001/4.100, with commas between",
            MembershipSettings::ports);
    private final Setting<Boolean> discoverSources = flag("discoverSources", true);
    private final Setting<Integer> idleSeconds = table.number("idleSeconds", 210, 6, 604_800);
    private final Setting<Integer> maxGroupsPerPort = table.number("maxGroupsPerPort", 2048, 1, 100_000);
    private final Setting<Integer> maxSourcesPerGroup = table.number("maxSourcesPerGroup", 1024, 1, 1024);
    private final Setting<Integer> maxStreamsPerPort = table.number("maxStreamsPerPort", 4096, 1, 1_000_000);
    private final Setting<Integer> maxReportsPerSecond = table.number("maxReportsPerSecond", 2500, 1, 100_000);

    public void update(Map<String, ?> properties) {
        table.update(properties);
    }

    @Override
    public Timers timers() {
        return new Timers(robustness.get(), 1000L * querySeconds.get(), responseMillis.get(), lastMemberMillis.get());
    }

    @Override
    public IpAddress address(IpAddress.Version family) {
        return family == IpAddress.Version.INET ? igmpAddress.get() : mldAddress.get();
    }

    @Override
    public MembershipProtocol protocol(IpAddress.Version family) {
        return MembershipProtocol.valueOf(
                family == IpAddress.Version.INET ? "IGMPV" + igmpVersion.get() : "MLDV" + mldVersion.get());
    }

    @Override
    public boolean tracksOlderHosts() {
        return trackOlderHosts.get();
    }

    @Override
    public int groupsPerPort() {
        return maxGroupsPerPort.get();
    }

    @Override
    public int sourcesPerGroup() {
        return maxSourcesPerGroup.get();
    }

    public int streamsPerPort() {
        return maxStreamsPerPort.get();
    }

    public int reportsPerSecond() {
        return maxReportsPerSecond.get();
    }

    public boolean learnsRouters() {
        return learnRouters.get();
    }

    public Set<Port> routerPorts() {
        return routerPorts.get();
    }

    public boolean discoversSources() {
        return discoverSources.get();
    }

    public long idleMillis() {
        return 1000L * idleSeconds.get();
    }

    private static Optional<Set<Port>> ports(String text) {
        List<Optional<Port>> ports = Splitter.on(',').trimResults().omitEmptyStrings()
                .splitToList(text.equalsIgnoreCase("none") ? "" : text).stream().map(PortText::read)
                .collect(Collectors.toList());
        return ports.contains(Optional.empty()) ? Optional.empty()
                : Optional.of(ports.stream().map(port -> port.orElseThrow().asReceiver()).collect(Collectors.toSet()));
    }

    private Setting<Boolean> flag(String name, boolean byDefault) {
        return table.add(name, byDefault, "true or false",
                text -> Optional.of(text).filter(word -> word.matches("(?i)true|false")).map(Boolean::valueOf));
    }

    private Setting<IpAddress> address(String name, String byDefault, String expected, Predicate<IpAddress> fits) {
        return table.add(name, IpAddress.valueOf(byDefault), expected,
                text -> Optional.of(text).filter(word -> word.matches("[0-9a-fA-F:.]+"))
                        .filter(InetAddresses::isInetAddress).map(IpAddress::valueOf).filter(fits));
    }
}
