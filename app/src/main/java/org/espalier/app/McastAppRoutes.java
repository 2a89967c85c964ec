package org.espalier.app;

import org.espalier.app.north.routes.AppRouteTable;
import org.onosproject.mcast.api.MulticastRouteService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Follows the routes of ONOS's {@code mcast} application. Without that application its package cannot be imported; this
 * component then waits for ever, and its class is never loaded.
 */
@Component(immediate = true)
public final class McastAppRoutes {
    @Reference
    private McastRoutes followers;
    @Reference
    private MulticastRouteService routes;

    private final Parts parts = new Parts();

    @Activate
    void activate() {
        parts.startOrClose(() -> followers.follow(new AppRouteTable(routes), parts));
    }

    @Deactivate
    void deactivate() {
        parts.close();
    }
}
