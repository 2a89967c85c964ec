package org.espalier.api;

import java.util.Optional;
import org.onosproject.net.ConnectPoint;

/** A receiver whose stream crosses some switches or links. */
public final class AffectedReceiver {
    /** What their failure would do to it. */
    public enum Effect {
        /** The switches would keep it served, over a bypass. */
        BYPASS,
        /** It would get nothing until the controller had repaired the tree. */
        GAP,
        /** No path would remain. */
        CUT_OFF
    }

    private final ConnectPoint port;
    private final Integer vlan;
    private final String name;
    private final Effect effect;
    private final String reason;

    public AffectedReceiver(ConnectPoint port, Integer vlan, String name, Effect effect, String reason) {
        this.port = port;
        this.vlan = vlan;
        this.name = name;
        this.effect = effect;
        this.reason = reason;
    }

    public ConnectPoint port() {
        return port;
    }

    /** Empty if it gets the stream untagged. */
    public Optional<Integer> vlan() {
        return Optional.ofNullable(vlan);
    }

    /** The port and VLAN by its switch's name. */
    public String name() {
        return name;
    }

    public Effect effect() {
        return effect;
    }

    /** Why a drain cannot move it, such as "it is pinned"; empty if nothing is known to stand in the way. */
    public Optional<String> reason() {
        return Optional.ofNullable(reason);
    }
}
