package org.espalier.api;

import java.util.Optional;
import org.onosproject.net.DeviceId;

/** One switch on a receiver's route. */
public final class HopInfo {
    private final DeviceId device;
    private final String name;
    private final Long packets;
    private final LinkInfo link;

    public HopInfo(DeviceId device, String name, Long packets, LinkInfo link) {
        this.device = device;
        this.name = name;
        this.packets = packets;
        this.link = link;
    }

    public DeviceId device() {
        return device;
    }

    public String name() {
        return name;
    }

    /** What the channel's flows there had counted at the last poll, since they were last replaced. */
    public Optional<Long> packets() {
        return Optional.ofNullable(packets);
    }

    /** The link to the next switch. */
    public Optional<LinkInfo> link() {
        return Optional.ofNullable(link);
    }
}
