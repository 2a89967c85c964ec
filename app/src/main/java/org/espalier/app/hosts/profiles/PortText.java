package org.espalier.app.hosts.profiles;

import java.util.Locale;
import java.util.Optional;
import org.espalier.app.model.Ports;
import org.espalier.routing.net.Port;

/** Reads a port as configuration gives it: by its switch's id, since ONOS may not know the switch yet. */
public final class PortText {
    static final String SWITCH = "of:[0-9a-fA-F]{16}";

    private PortText() {
    }

    public static Optional<Port> read(String text) {
        return Optional.of(text.toLowerCase(Locale.ROOT))
                .filter(port -> port.matches(SWITCH + "/\\d{1,10}(\\.\\d{1,4})?")).map(Ports::parse)
                .filter(port -> port.vlan() <= Port.HIGHEST_VLAN);
    }
}
