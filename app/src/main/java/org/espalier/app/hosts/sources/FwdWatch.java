package org.espalier.app.hosts.sources;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.hosts.membership.MembershipSettings;
import org.espalier.routing.forwarding.Priorities;
import org.onosproject.cfg.ComponentConfigService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Warns where the settings of ONOS's reactive forwarding, {@code fwd}, clash with ours. */
public final class FwdWatch {
    private static final Logger LOG = LoggerFactory.getLogger(FwdWatch.class);
    /** ONOS knows a component's settings only while that is active. */
    private static final String COMPONENT = "org.onosproject.fwd.ReactiveForwarding";
    private static final long LOOK_MILLIS = 5000;

    private final ComponentConfigService configs;
    private final MembershipSettings settings;
    private volatile List<String> warnings = List.of();

    public FwdWatch(ComponentConfigService configs, MembershipSettings settings) {
        this.configs = configs;
        this.settings = settings;
    }

    public void start(Loop loop) {
        loop.every(LOOK_MILLIS, this::look);
    }

    /** For any thread. */
    public List<String> warnings() {
        return warnings;
    }

    void look() {
        Map<String, String> fwd = new HashMap<>();
        Optional.ofNullable(configs.getProperties(COMPONENT))
                .ifPresent(all -> all.forEach(property -> fwd.put(property.name(), property.value())));
        List<String> clashes = fwd.isEmpty() ? List.of() : clashes(fwd);
        clashes.stream().filter(clash -> !warnings.contains(clash)).forEach(clash -> LOG.warn("{}", clash));
        warnings = clashes;
    }

    private List<String> clashes(Map<String, String> fwd) {
        List<String> clashes = new ArrayList<>();
        if (!settings.discoversSources() && !Boolean.parseBoolean(fwd.get("ignoreIPv4Multicast"))) {
            clashes.add("fwd floods every IPv4 stream that has no channel: set discoverSources to true, or fwd's"
                    + " ignoreIPv4Multicast");
        }
        if (!settings.discoversSources() && Boolean.parseBoolean(fwd.get("ipv6Forwarding"))) {
            clashes.add("fwd floods every IPv6 stream that has no channel: set discoverSources to true");
        }
        Integer priority = Ints.tryParse(String.valueOf(fwd.get("flowPriority")));
        if (priority != null && priority >= Priorities.TRANSIT) {
            clashes.add("fwd's flows can override those of unicast channels: set its flowPriority below "
                    + Priorities.TRANSIT);
        }
        return clashes;
    }
}
