package org.espalier.app.hosts.membership;

import org.espalier.app.hosts.igmp.Message;
import org.espalier.app.hosts.igmp.RouterSign;
import org.espalier.routing.net.Port;

/** Is told what routers may have said on a port and VLAN. On the loop. */
public interface RouterListener {
    void hear(Port port, Message message);

    void notice(Port port, RouterSign sign);
}
